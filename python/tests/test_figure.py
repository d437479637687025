"""The figure's side of its talk with the browser, its paths and its files."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from descent_lab import Figure, lesson

EXACT = {"step": {"rule": "exact"}}
BOWL: dict[str, Any] = {"problem": {"kind": "quadratic", "nu": 10}, "runs": [EXACT]}
ROUND: dict[str, Any] = {**BOWL, "problem": {"kind": "quadratic", "nu": 1}}
XS = [[4, 2], [2, 1]]


def request(figure: Figure) -> Any:
    return figure.get_state()["_request"]


def report(figure: Figure, **fields: Any) -> None:
    figure.set_state({"_report": fields})


def test_a_readers_change_arrives_and_is_not_sent_back() -> None:
    figure, heard = Figure(BOWL), []
    figure.observe(lambda change: heard.append(change["name"]), ["scenario", "result"])
    report(figure, revision=0, scenario=ROUND, result={"runs": []})
    assert (figure.scenario, figure.result, heard) == (ROUND, {"runs": []}, ["scenario", "result"])
    assert request(figure)["scenario"] == BOWL


def test_a_result_is_never_that_of_an_earlier_scenario() -> None:
    figure = Figure(BOWL)
    report(figure, revision=0, scenario=BOWL, result={"runs": [1]})
    figure.scenario = ROUND
    assert (figure.result, request(figure)["scenario"]) == (None, ROUND)
    report(figure, revision=0, scenario=BOWL, result={"runs": [2]})
    assert (figure.scenario, figure.result) == (ROUND, None)


def test_an_observer_may_answer_a_change_with_its_own() -> None:
    figure = Figure(BOWL)
    figure.observe(lambda _: setattr(figure, "scenario", BOWL), "scenario")
    report(figure, revision=0, scenario=ROUND, result={"runs": []})
    assert (figure.scenario, figure.result) == (BOWL, None)
    assert (request(figure)["revision"], request(figure)["scenario"]) == (1, BOWL)


def test_an_edited_copy_takes_effect_when_it_is_set() -> None:
    figure = Figure(BOWL)
    scenario = figure.scenario
    scenario["problem"]["nu"] = 1
    assert figure.scenario == BOWL
    figure.scenario = scenario
    assert request(figure)["scenario"] == ROUND


@pytest.mark.parametrize(
    "xs", [np.array(XS), [np.array(x).reshape(2, 1) for x in XS], pd.DataFrame(XS), (tuple(x) for x in XS)]
)
def test_a_path_may_have_any_usual_shape(xs: Any) -> None:
    assert Figure(BOWL).add_iterates(xs).scenario["runs"] == [EXACT, {"iterates": XS}]


def test_a_rule_may_be_a_name_or_a_number() -> None:
    figure = Figure(BOWL).add_iterates([3, 2], step=np.float64(0.5)).add_iterates(XS, step="exact", direction="newton")
    assert figure.scenario["runs"][1:] == [
        {"iterates": [[3], [2]], "step": {"rule": "constant", "gamma": 0.5}},
        {"iterates": XS, **EXACT, "direction": {"kind": "newton"}},
    ]


def test_a_path_fills_an_empty_run_and_then_replaces_its_namesake() -> None:
    figure = Figure({**BOWL, "runs": [{**EXACT, "iterates": []}]})
    for xs in (XS, XS[:1]):
        assert figure.add_iterates(xs, "Mine").scenario["runs"] == [{**EXACT, "iterates": xs, "label": "Mine"}]


def test_a_path_run_again_claims_only_what_it_is_now_given() -> None:
    figure = Figure(BOWL).add_iterates(XS, "Mine", step=0.1, direction="newton").add_iterates(XS, "Mine", step="exact")
    assert figure.scenario["runs"] == [EXACT, {**EXACT, "iterates": XS, "label": "Mine"}]


def test_a_path_takes_a_free_colour() -> None:
    assert Figure({**BOWL, "runs": [{**EXACT, "color": 1}]}).add_iterates(XS).scenario["runs"][1]["color"] == 0


@pytest.mark.parametrize(
    ("xs", "count", "message"), [([*XS, [np.inf, np.nan]], 2, "Iterate 2"), (np.ones((30_000, 2)), 25_000, "25,000")]
)
def test_a_path_is_cut_with_a_warning(xs: Any, count: int, message: str) -> None:
    with pytest.warns(UserWarning, match=message):
        assert len(Figure(BOWL).add_iterates(xs).scenario["runs"][1]["iterates"]) == count


@pytest.mark.parametrize(
    ("xs", "message"),
    [
        ([], "a list of points"),
        (3, "a list"),
        ([[1, 2], [3]], r"xs\.1: has 1"),
        ([[None]], "numbers"),
        ([np.nan], "start"),
    ],
)
def test_a_bad_path_changes_nothing(xs: Any, message: str) -> None:
    figure = Figure(BOWL)
    with pytest.raises(ValueError, match=message):
        figure.add_iterates(xs)
    assert figure.scenario == BOWL


def test_a_lesson_has_its_scenario_before_it_is_shown() -> None:
    figure = lesson("zigzag").add_iterates(XS)
    assert [run.get("step") for run in figure.scenario["runs"]] == [EXACT["step"], None]
    assert (request(figure)["lesson"], request(figure)["scenario"]) == ("zigzag", figure.scenario)
    assert figure.scenario["view"].get("iteration") is None
    assert lesson("basins").scenario == lesson("several-minima/2").scenario != lesson("several-minima").scenario
    with pytest.raises(ValueError, match=r'no lesson "zig".*zigzag'):
        lesson("zig")


def test_a_saved_page_has_the_readers_scenario_as_text(tmp_path: Path) -> None:
    figure = Figure(BOWL)
    changed = {**ROUND, "runs": [{**EXACT, "label": "\"><img src='γ'>"}]}
    report(figure, revision=0, scenario=changed)
    figure.save(tmp_path / "figure.html")
    page = BeautifulSoup((tmp_path / "figure.html").read_bytes(), "html.parser")
    assert [json.loads(str(tag["scenario"])) for tag in page.select("descent-lab, img")] == [changed]
    with pytest.raises(ValueError, match=r"ends in \.html"):
        figure.save(tmp_path / "figure.png")


def test_a_lesson_is_saved_by_name_wherever_the_reader_is(tmp_path: Path) -> None:
    figure = lesson("zigzag")
    report(figure, revision=0, scenario=ROUND)
    figure.save(tmp_path / "lesson.html")
    assert '<descent-lab lesson="zigzag">' in (tmp_path / "lesson.html").read_text(encoding="utf-8")


def test_the_command_writes_the_built_script(tmp_path: Path) -> None:
    def status(name: str) -> int:
        return subprocess.run([sys.executable, "-m", "descent_lab", tmp_path / name], capture_output=True).returncode

    assert [status("a.js"), status("a.txt")] == [0, 2]
    assert (tmp_path / "a.js").read_bytes() == (Path(__file__).parents[2] / "dist/descent-lab.js").read_bytes()
