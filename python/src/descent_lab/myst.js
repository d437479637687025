// Follows the script in the module for MyST's {anywidget} directive, whose body is the model. It has no kernel.

export default {
  /** @param {{ model: { get(name: string): unknown }, el: HTMLElement }} view */
  render({ model, el }) {
    const [scenario, lesson] = [model.get("scenario"), model.get("lesson")];
    if (!scenario && typeof lesson !== "string") {
      el.append('Give this figure the body { "scenario": … } or { "lesson": "zigzag" }.');
      return;
    }
    const lab = document.createElement("descent-lab");
    if (typeof lesson === "string") lab.setAttribute("lesson", lesson);
    el.append(Object.assign(lab, { scenario }));
  },
};
