// The <descent-lab> element: its attributes, properties and life cycle. api.d.ts documents it.

import { styles } from "../../build/styles.js";
import { lessons } from "../lessons/index.js";
import { whole } from "./cores.js";
import { Figure } from "./figure.js";

const DEFAULT = { problem: { kind: "quadratic" } };

/** Reading `result` finishes the runs if that takes no longer than this many milliseconds. */
const RESULT_PATIENCE = 40;

/** @type {CSSStyleSheet | undefined} */
let sheet;

class DescentLab extends HTMLElement {
  static observedAttributes = ["lesson"];

  #figure;
  /** A scenario to open when the element is next in a document. @type {unknown} */
  #held = null;
  /** @type {AbortController | null} */
  #watching = null;

  constructor() {
    super();
    if (!sheet) {
      sheet = new CSSStyleSheet();
      sheet.replaceSync(styles);
    }
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [sheet];
    this.#figure = new Figure(root, () => this.dispatchEvent(new Event("change", { bubbles: true })));
    // Keys pressed in a control are not for the host's slides or shortcuts.
    for (const type of ["keydown", "keypress", "keyup"])
      root.addEventListener(type, (event) => event.stopPropagation());
    // A scenario set before the script loaded hides the accessor.
    if (Object.hasOwn(this, "scenario")) {
      this.#held = Object.getOwnPropertyDescriptor(this, "scenario")?.value;
      Reflect.deleteProperty(this, "scenario");
    }
  }

  /** For this project's own page; not public. */
  get [Symbol.for("descent-lab.inside")]() {
    return { figure: this.#figure, lessons, whole };
  }

  get ready() {
    // An element that has just been made may be added to the document in the same task.
    return Promise.resolve().then(async () => {
      this.#open();
      await this.#figure.finish();
    });
  }

  get scenario() {
    return this.#figure.session.scenario ?? this.#held;
  }

  set scenario(scenario) {
    if (this.#figure.begun) this.#figure.open(scenario);
    else this.#held = scenario;
  }

  get result() {
    this.#figure.hurry(RESULT_PATIENCE);
    return this.#figure.session.state?.lab.result() ?? null;
  }

  attributeChangedCallback() {
    if (!this.#figure.begun) return;
    const scenario = this.#readLesson();
    if (scenario) this.#figure.open(scenario);
    this.#figure.refresh();
  }

  /** Shows the lesson's text, and returns its scenario. */
  #readLesson() {
    const name = this.getAttribute("lesson");
    this.#figure.lesson = lessons.get(name ?? "") ?? null;
    if (name && !this.#figure.lesson) {
      this.#figure.complain(
        new Error(`There is no lesson "${name}". The lessons are: ${[...lessons.keys()].join(", ")}.`),
      );
    }
    return this.#figure.lesson?.scenario;
  }

  #open() {
    this.#figure.begun ??= this.#parsed().then(() => {
      const lesson = this.#readLesson();
      const script = this.querySelector('script[type="application/json"]');
      try {
        const scenario = this.#held ?? (script ? JSON.parse(script.textContent ?? "") : lesson);
        this.#held = null;
        if (this.#figure.session.scenario) return;
        if (scenario !== undefined || !this.getAttribute("lesson"))
          this.#figure.open(scenario === undefined ? DEFAULT : scenario);
      } catch (error) {
        this.#figure.complain(new Error(`The scenario is not valid JSON: ${/** @type {Error} */ (error).message}`));
      }
    });
  }

  /** While the page is being parsed, the element is connected before it has its children. */
  async #parsed() {
    if (document.readyState !== "loading") return;
    await new Promise((resolve) => document.addEventListener("readystatechange", resolve, { once: true }));
  }

  connectedCallback() {
    this.#figure.look.forget();
    this.#figure.redraw();
    this.#open();
    this.#watching ??= this.#watch();
  }

  #watch() {
    const [figure, watching] = [this.#figure, new AbortController()];
    const observer = new IntersectionObserver(
      (entries) => {
        figure.visible = entries[entries.length - 1].isIntersecting;
        figure.look.forget();
        figure.redraw();
      },
      { rootMargin: "200px" },
    );
    observer.observe(this);
    const { signal } = watching;
    signal.addEventListener("abort", () => observer.disconnect());
    const print = (/** @type {Event} */ event) => {
      figure.look.printing = event.type === "beforeprint";
      figure.hurry(500);
      figure.redraw();
      figure.update();
    };
    for (const type of ["beforeprint", "afterprint"]) addEventListener(type, print, { signal });
    // The pixel ratio, or the scale of a slide, may have changed.
    addEventListener("resize", () => figure.redraw(), { signal });
    return watching;
  }

  disconnectedCallback() {
    // A move is a removal and an insertion, and should lose nothing.
    setTimeout(() => {
      if (this.isConnected) return;
      this.#watching?.abort();
      this.#figure.visible = false;
      this.#held = this.#figure.close() ?? this.#held;
      this.#watching = this.#figure.begun = null;
    });
  }
}

if (!customElements.get("descent-lab")) customElements.define("descent-lab", DescentLab);
