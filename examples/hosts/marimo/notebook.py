import marimo

app = marimo.App()


@app.cell
def _():
    import descent_lab
    import marimo as mo

    bowl = {
        "problem": {"kind": "formula", "formula": "x*x + 10*y*y"},
        "start": [10, 1],
        "runs": [{"step": {"rule": "constant", "gamma": 0.05}}],
        "view": {"panels": ["contour"], "controls": ["runs.0.step.gamma"]},
    }
    figure = mo.ui.anywidget(descent_lab.Figure(bowl))
    mo.output.append(figure)
    return descent_lab, figure, mo


@app.cell
def _(figure, mo):
    # This cell runs again whenever the reader changes the figure.
    mo.stop(figure.result is None)
    gamma = figure.scenario["runs"][0]["step"]["gamma"]
    mo.md(f"With γ = {gamma} the run is {figure.result['runs'][0]['status']}.")
    return


@app.cell
def _(descent_lab):
    descent_lab.lesson("zigzag")
    return
