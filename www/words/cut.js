// Someone's text, short enough to lay out. A browser takes minutes over a long run of combining marks.

/**
 * @param {string} text
 * @param {number} [most] In UTF-16 units.
 */
export const cut = (text, most = 200) =>
  text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, "")}…` : text;
