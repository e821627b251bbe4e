import pytest

from geodesk.figures.verdicts import summary_table
from geodesk.model.quantities import FORCE, RATIO, Amount
from geodesk.model.result import Result, Value
from geodesk.model.verdicts import Check, Notice, Scope, breakdown, factor_check, not_proved

HOLDS, FAILS = factor_check("Sliding", 1.5, 1.8), factor_check("Sliding", 1.5, 1.4)
REMARK, UNPROVED, BROKEN = Notice("A remark."), not_proved("Left out."), breakdown("Overtopped.")


def result(checks=(), warnings=(), **more):
    values = (Value("Figure", Amount(1.0, RATIO)),)
    return Result("analysis", method="a method", checks=checks, warnings=warnings, values=values, **more)


@pytest.mark.parametrize(
    ("checks", "warnings", "verdict", "passes"),
    [
        ((HOLDS,), (), "passes", True),
        ((HOLDS,), (REMARK,), "passes", True),
        ((HOLDS,), (REMARK, UNPROVED), "not_proved", False),
        ((HOLDS, FAILS), (), "fails", False),
        ((FAILS,), (UNPROVED,), "fails", False),
        ((HOLDS,), (UNPROVED, BROKEN), "fails", False),
        ((), (BROKEN,), "fails", False),
        ((), (UNPROVED,), None, None),
        ((factor_check("Sliding", 1.5, float("nan")),), (), "fails", False),
    ],
)
def test_the_verdict_is_the_worst_that_checks_and_warnings_allow(checks, warnings, verdict, passes):
    answer = result(checks, warnings).as_dict()
    assert (answer["verdict"], answer["passes"]) == (verdict, passes)


def test_a_result_takes_over_the_warnings_of_the_one_that_it_rests_on():
    assert result((HOLDS,)).resting_on(result(warnings=(UNPROVED,)))["verdict"] == "not_proved"


def test_a_pending_result_can_fail_but_never_pass():
    assert result((HOLDS,), is_pending=True)["verdict"] is None
    assert not result((HOLDS,), is_pending=True).passes
    assert result((FAILS,), is_pending=True)["verdict"] == "fails"


def test_the_headline_is_the_most_used_check():
    assert result((HOLDS, Check("Force", 95, 100, FORCE))).headline == "95\u00a0%"
    assert result((Check("Force", 50, 100, FORCE), HOLDS)).headline == "1.800"
    assert result((FAILS, Check("Force", 5, 0, FORCE))).governing.label == "Force"


def test_the_reason_stands_beside_the_verdict_and_is_not_told_again():
    unproved = result((HOLDS,), (REMARK, UNPROVED))
    assert str(unproved.verdict) == "Sliding 1.800 by a method; 1.500 required. Not proved. Left out."
    assert list(map(str, unproved.warning_lines)) == ["Warning: A remark."]
    assert summary_table([("sheet", "analysis", unproved)]).shown_rows()[0][-1].startswith("Not proved")


def test_a_verdict_says_how_far_it_reaches():
    assert str(result((HOLDS,), scope=Scope.ONE_SURFACE).outcome_words) == "Passes on this surface"
    assert str(result((FAILS,), scope=Scope.CIRCLES).outcome_words) == "Fails, circles only"
