import "descent-lab/descent-lab.js";

export { default } from "vitepress/theme";
