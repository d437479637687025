// The element as markup, and as a whole page. The user's text only ever appears inside JSON.

import { say } from "../words/index.js";

/**
 * JSON that needs no entity in a single-quoted attribute, and that Liquid and Jinja take for no template.
 * All of these characters can stand only in its strings, where an escape means the same.
 * @param {unknown} scenario
 */
const embedded = (scenario) =>
  JSON.stringify(scenario).replace(
    /[<>&']|\{(?=[{%#])/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/**
 * @param {unknown} scenario
 * @param {string | null} [lesson] One of the lessons' names.
 */
export function elementMarkup(scenario, lesson = null) {
  return `<descent-lab${lesson ? ` lesson="${lesson}"` : ""} scenario='${embedded(scenario)}'></descent-lab>`;
}

/**
 * One file that needs no other.
 * @param {unknown} scenario
 * @param {string} script The source of descent-lab.js, which the build makes safe to inline.
 * @param {string | null} [lesson]
 */
export function wholePage(scenario, script, lesson = null) {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${say("site.name")}</title>
<link rel="icon" href="data:,">
<style>body { max-width: 90em; margin: 0.5em auto; font-family: system-ui, sans-serif; }</style>
</head>
<body>
<main>
${elementMarkup(scenario, lesson)}
<noscript>${say("exported.needs-script")}</noscript>
</main>
<script>${script}</script>
</body>
</html>
`;
}
