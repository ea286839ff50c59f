"""Holds reports to the shape of a lesson. Usage: lessons.py [--text] REPORT.html...

No cross-check may fail, every exercise has a solution, every output is followed by prose, and every number in the
prose is one that its section computed, that the paper printed, or that was quoted before.
"""
import json
import pathlib
import re
import sys
from html.parser import HTMLParser

PRINTED = pathlib.Path(__file__).resolve().parent.parent / "data" / "printed"
NUMBER = re.compile(r"(?<![\w.])(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?:e[-+]?\d+)?")
REFERENCE = re.compile(
    r"\b(?:tables?|figures?|equations?|theorems?|sections?|results?|propositions?|chapters?|remarks?|lemmas?)"
    r"(?:,?\s(?:and |to )?\(?\d+(?:\.\d+)?\)?)+|\b(?:19|20)\d\d\b|doi:\S+|1[- ]in[- ][\d,]+",
    re.I,
)
CONVENTIONS = {"1.96", "1.92", "3.84", "5.99", "0.995", "99.5", "0.999", "99.9", "0.975", "97.5"}
VOID = {"br", "img", "input", "meta", "link", "hr"}
LINES = {"p", "tr", "div", "li", "pre", "h1", "h2", "h3", "summary"}


class Report(HTMLParser):
    """A report as pieces in order. Each is a kind (heading, prose, formula, code or output) and its text."""

    def __init__(self, path):
        super().__init__()
        self.open, self.pieces, self.failed, self.solutions = [], [], 0, 0
        page = path.read_text()
        self.feed(page[page.index("<main>") : page.index('<nav class="neighbours">')])

    def handle_starttag(self, tag, attributes):
        classes = set(dict(attributes).get("class", "").split())
        self.failed += "cn-failed" in classes
        self.solutions += "solution" in classes
        if tag not in VOID:
            self.open.append({tag} | classes)
        if "cn-chart" in classes:
            figure = json.loads(dict(attributes)["data-figure"])
            self.handle_data(f"[chart: {figure['layout'].get('meta', {}).get('caption', '')}]")
        if tag in ("td", "th", "small", "b", "sup") and self.kind() == "output":
            self.handle_data(" | " if tag in ("td", "th") else " ")

    def handle_endtag(self, tag):
        if tag in LINES and self.pieces:
            self.pieces[-1][1] += "\n"
        if tag not in VOID and self.open:
            self.open.pop()

    def kind(self):
        marks = set().union(*self.open)
        for mark, kind in [("h2", "heading"), ("cn-display", "formula"), ("blockquote", "quote"), ("prose", "prose")]:
            if mark in marks and "cn" not in marks:
                return kind
        return "code" if "cell" in marks else "prose" if "summary" in marks else "output"

    def handle_data(self, text):
        if {"cn-bare", "cn-undrawn"} & set().union(*self.open):
            return
        if self.pieces and (self.pieces[-1][0] == self.kind() or not text.strip()):
            self.pieces[-1][1] += text
        elif text.strip():
            self.pieces.append([self.kind(), text])

    def sections(self):
        starts = [0] + [i for i, (kind, _) in enumerate(self.pieces) if kind == "heading"]
        return [self.pieces[start:end] for start, end in zip(starts, starts[1:] + [None])]


def values(text):
    return {float(number.replace(",", "")) for number in NUMBER.findall(text.replace("{,}", ","))}


def quoted(text):
    """The numbers of three significant digits or more. Shorter ones are sums done by hand, or round figures."""
    for number in NUMBER.findall(REFERENCE.sub(" ", text.replace("{,}", ","))):
        digits = re.sub(r"e.*|[,.]", "", number).lstrip("0")
        if len(digits if "." in number else digits.rstrip("0")) >= 3 and number not in CONVENTIONS:
            yield number


def is_among(number, known):
    """Whether a known value rounds to the number: as it is, as a percentage, or in thousands or millions."""
    plain = number.replace(",", "")
    mantissa, _, exponent = plain.partition("e")
    places = len(mantissa.partition(".")[2]) if "." in mantissa else len(mantissa.rstrip("0")) - len(mantissa)
    half_unit = 0.5001 * 10 ** (int(exponent or 0) - places)
    return any(abs(value * scale - float(plain)) <= half_unit for value in known for scale in (1, 100, 1e-3, 1e-6))


def printed_values(path):
    file = PRINTED / f"paper-{path.name[:2].lstrip('0')}.json"
    tables = json.loads(file.read_text())["tables"] if file.exists() else []
    return {cell.lstrip("-") for table in tables for row in table["rows"] for cell in row}


def faults(path):
    report = Report(path)
    if report.failed:
        yield f"{report.failed} cross-checks disagree"
    exercises = len(re.findall(r'<h3 id="Exercise-\d', path.read_text()))
    if exercises != report.solutions:
        yield f"{exercises} exercises have {report.solutions} solutions"
    lacks_data = any("compound data fetch" in text for kind, text in report.pieces if kind == "output")
    printed, earlier = printed_values(path), set()
    for section in report.sections():
        title = section[0][1].strip().splitlines()[0]
        if title == "Further reading":
            continue
        for (kind, text), (following, _) in zip(section, section[1:] + [("heading", "")]):
            if kind == "output" and following in ("heading", "code"):
                yield f"{title}: nothing is said of the output '{text.strip()[:50]}'"
        shown = set().union(*(values(text) for kind, text in section if kind in ("output", "code")))
        for number in (number for kind, text in section if kind == "prose" for number in quoted(text)):
            if number.replace(",", "") in printed or is_among(number, shown | earlier):
                earlier |= values(number)
            elif not lacks_data:
                yield f"{title}: {number} is in the prose, but no cell of this section shows it"


def main(arguments):
    if arguments[0] == "--text":
        print("\n".join(f"<{kind}> {text.strip()}" for kind, text in Report(pathlib.Path(arguments[1])).pieces))
        return 0
    found = {path: list(faults(path)) for path in map(pathlib.Path, arguments)}
    for path, lines in found.items():
        print(f"{'FAIL' if lines else 'PASS'} lesson: {path.name}", *lines, sep="\n    ")
    return int(any(found.values()))


sys.exit(main(sys.argv[1:]))
