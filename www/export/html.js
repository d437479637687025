// The element as markup, and as a whole page. The user's text only ever appears inside JSON.

import { say } from "../words/index.js";

/**
 * JSON that cannot end, or comment out, the script element that holds it.
 * @param {unknown} scenario
 */
const embedded = (scenario) => JSON.stringify(scenario).replaceAll("<", "\\u003c");

/**
 * @param {unknown} scenario
 * @param {string | null} [lesson] One of the lessons' names.
 */
export function elementMarkup(scenario, lesson = null) {
  return `<descent-lab${lesson ? ` lesson="${lesson}"` : ""}><script type="application/json">${embedded(scenario)}</script></descent-lab>`;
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
