"""The paper's results, and the command that recomputes them."""

import argparse
from dataclasses import replace
from random import Random

import pytest
from code_examples import corrupt, random_vector

from skewcodes import ThetaCyclicCode, paper
from skewcodes._cli.paper import add_parser


def run_command(*options):
    parser = argparse.ArgumentParser()
    add_parser(parser.add_subparsers())
    arguments = parser.parse_args(["paper", *options])
    return arguments.run(arguments)


def test_five_thousand_random_decodings():
    code, random = ThetaCyclicCode(10, paper.worked_example().generator), Random(2006)
    decoder = code.decoder("SkewBCH")
    for _ in range(5000):
        sent = code.encode(random_vector(code.base_field(), 4, random))
        received, _ = corrupt(sent, random.randrange(4), 0, random)
        assert decoder.decode_to_code(received) == sent


def test_everything_agrees(capsys):
    assert run_command() == 0
    output = capsys.readouterr().out
    assert "MISMATCH" not in output and output.count(" yes ") == 9


@pytest.mark.parametrize("change", [{"distance": 11}, {"logarithms": "0" + "." * 15 + "1"}])
def test_a_wrong_row_fails_the_command(monkeypatch, capsys, change):
    monkeypatch.setattr(paper, "TABLE_1", (replace(paper.TABLE_1[-2], **change), paper.TABLE_1[-1]))
    monkeypatch.setattr(paper, "TABLE_2", ())
    assert run_command() == 1
    assert capsys.readouterr().out.count("MISMATCH") == 1


def test_a_wrong_example_fails_the_command(monkeypatch, capsys):
    example = paper.worked_example()
    monkeypatch.setattr(paper, "TABLE_1", paper.TABLE_1[-1:])
    monkeypatch.setattr(paper, "TABLE_2", ())
    monkeypatch.setattr(paper, "worked_example", lambda: replace(example, evaluator=example.evaluator + 1))
    assert run_command() == 1
    assert "MISMATCH  evaluator" in capsys.readouterr().out


def test_the_printed_formula_for_error_values_is_a_misprint():
    example = paper.worked_example()
    a = example.generator.base_ring().gen()
    for j, value, misprinted in zip(example.exponents, example.values, (604, 180, 319)):
        others = [1 - a ** (other - j) for other in example.exponents if other != j]
        scaled = a**-j * example.evaluator(a**-j)
        assert scaled / (others[0] * others[1]) == value
        assert scaled * others[0] * others[1] == a**misprinted
