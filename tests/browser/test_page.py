"""The page of `--html`, as a browser shows it."""

from itertools import combinations

import pytest

from mealy_oracle import Mealy, check, generate, read_model, read_suite, run, write_page
from mealy_oracle.pictures.page import data
from spec_ref.machine import delta


@pytest.fixture
def page_of(show, tmp_path):
    def open_page(spec, result):
        write_page(spec, result, tmp_path / "page.html")
        return show(tmp_path / "page.html")

    return open_page


@pytest.fixture(scope="module")
def login():
    spec = read_model("examples/server/login.dot")
    return spec, check(spec, read_suite("examples/server/login.m4.txt", spec.inputs), k=1)


def lock(size, inputs="abcdefgh"):
    """Two inputs lead on, one stays, and the others end in a sink."""
    rows = [("dead", i, "no", "dead") for i in inputs]
    for q in range(size):
        targets = [f"s{(q + 1) % size}", f"s{(q * 2) % size}", f"s{q}"] + ["dead"] * len(inputs)
        rows += [(f"s{q}", i, f"o{q}", r) for i, r in zip(inputs, targets, strict=False)]
    return Mealy("s0", inputs, rows)


def current(tab, role):
    return tab.locator(f".{role} .state.now title").text_content()


def test_both_machines_follow_the_exposing_word(page_of, login):
    spec, verdict = login
    machine, word = verdict.witness.machine, verdict.witness.word
    tab = page_of(spec, verdict)
    assert tab.inner_text("h1") == "This suite can miss a fault"
    for n in range(len(word) + 1):
        assert current(tab, "spec") == delta(spec, spec.initial, word[:n])
        assert current(tab, "faulty") == delta(machine, machine.initial, word[:n])
        assert ("differ" in tab.inner_text("#status")) == (n == len(word) - 1)
        tab.keyboard.press("ArrowRight")
    assert tab.is_disabled("#next")
    tab.click("#back")
    assert tab.locator(".faulty .edge.now.wrong").count() == 1
    assert tab.locator(".faulty .arrow.now.wrong").count() == 1


def test_a_run_shows_the_diagnosed_machine_and_its_wrong_transition(page_of, login):
    spec = login[0]
    rows = [
        (q, i, o, "in" if (q, i) == ("asked", "blank") else r) for q, i, o, r in spec.transitions
    ]
    tab = page_of(spec, run(spec, generate(spec, 1), Mealy(spec.initial, spec.inputs, rows)))
    assert "state asked on blank" in tab.inner_text("header")
    tab.click("#next")
    assert tab.locator(".faulty .edge.now.wrong span").last.inner_text() == "→ in"


def test_the_reader_can_leave_the_test_and_return(page_of, login):
    tab = page_of(*login)
    tab.locator(".spec .edge", has_text="logout").click()
    assert tab.locator("#trace tr").nth(1).locator("td").all_inner_texts() == ["logout"]
    assert tab.locator("#trace .wrong").count() == 0
    tab.click("#restore")
    assert tuple(tab.locator("#trace tr").nth(1).locator("td").all_inner_texts()) == (
        login[1].witness.word
    )


def test_a_large_machine_is_shown_around_its_state_with_sinks_folded(page_of):
    spec = lock(60)
    tab = page_of(spec, check(spec, generate(spec, 0), k=0))
    assert tab.inner_text("h1") == "This suite is complete"
    for _ in range(3):
        tab.locator(".spec > .edge").first.click()
    assert sorted(tab.locator(".state title").all_text_contents()) == ["s2", "s3", "s4", "s6"]
    assert tab.inner_text(".sinks summary").startswith("5 inputs into a sink")
    assert not tab.locator(".sinks .edge").first.is_visible()


@pytest.mark.parametrize("size", [10, 30])
def test_no_two_states_overlap(page_of, size):
    names = [f"a long name of state {q}" for q in range(size)]
    rows = [(q, f"i{n}", q, r) for q in names for n, r in enumerate(names)]
    spec = Mealy(names[0], [f"i{n}" for n in range(size)], rows)
    tab = page_of(spec, check(spec, generate(spec, 0, method="wp"), k=0))
    boxes = [box.bounding_box() for box in tab.locator(".state rect").all()]
    assert len(boxes) >= 10
    for a, b in combinations(boxes, 2):
        assert abs(a["x"] - b["x"]) >= a["width"] or abs(a["y"] - b["y"]) >= a["height"]


def test_a_machine_beyond_the_limit_still_follows_the_word(page_of, monkeypatch):
    monkeypatch.setattr(data, "MAX_TRANSITIONS", 24)
    spec = lock(60)
    rows = [(q, i, "wrong" if q == "s9" else o, r) for q, i, o, r in spec.transitions]
    tab = page_of(spec, run(spec, ["a" * 12], Mealy("s0", spec.inputs, rows)))
    assert "too large" in tab.inner_text(".spec")
    tab.click("#last")
    assert current(tab, "spec") == "s9"
    assert tab.locator("#trace tr").last.locator(".wrong").inner_text() == "wrong"


MARKUP = ["</script><script>alert(1)</script>", "<img src=x onerror=alert(2)>", "&amp;$data<!--"]


def marked_up():
    first, second, third = MARKUP
    rows = [(first, second, third, second), (second, second, first, first)]
    return Mealy(first, [second], rows)


def test_symbols_stay_text(page_of):
    spec = marked_up()
    tab = page_of(spec, check(spec, [(MARKUP[1],)], k=0))
    tab.click("#last")
    assert all(symbol in tab.inner_text("#stage") for symbol in MARKUP)
    assert MARKUP[1] in tab.inner_text("#report")
    assert (tab.locator("script").count(), tab.locator("img").count()) == (2, 0)


def test_a_verdict_steps_inside_a_notebook(show, tmp_path):
    verdict = check(marked_up(), [(MARKUP[1],)], k=0)
    cell = tmp_path / "cell.html"
    cell.write_text('<meta charset="utf-8">' + verdict._repr_html_(), encoding="utf-8")
    frame = show(cell).frame_locator("iframe")
    frame.locator("#last").click()
    assert "The answers differ" in frame.locator("#status").inner_text()
