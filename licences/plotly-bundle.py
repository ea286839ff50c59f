"""Prints plotly-bundle.txt: the licences of the npm packages that plotly.js is built from.

    python3 licences/plotly-bundle.py 2.28.0 2024-01-25 >licences/plotly-bundle.txt

The arguments are the version that Plotly.NET embeds, and a date just after its release.
"""
import collections
import json
import pathlib
import re
import subprocess
import sys
import tempfile
import textwrap

# Webpack adds these in place of Node's own modules.
POLYFILLS = ["assert", "buffer", "events", "process", "stream-browserify", "util"]
SHADER_COMPILER = "glslify"
COPYRIGHT = re.compile(r"^\W*((?:Copyright\b(?! (?:notice|holder|owner|and))|\(c\) \d|©).*)$", re.MULTILINE)
COMMENT = re.compile(r"/\*.*?\*/|(?:^[ \t]*//[^\n]*\n)+", re.MULTILINE | re.DOTALL)
README_SECTION = re.compile(r"^#* *(?:Licen[cs]e|Credits)\b.*", re.MULTILINE | re.DOTALL | re.I)
TITLE = re.compile(r"^\W*(The )?(MIT|ISC) Licen[cs]e( \(MIT\))?\W*$|^All rights reserved\.$", re.MULTILINE | re.I)


def manifest(folder):
    return json.loads((folder / "package.json").read_text())


def install(folder, dependencies, date):
    folder.mkdir()
    (folder / "package.json").write_text(json.dumps({"dependencies": dependencies}))
    command = ["npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", "--before", date]
    subprocess.run(command, cwd=folder, check=True, stdout=sys.stderr)


def dependencies_of(folder, found):
    for name in manifest(folder).get("dependencies", {}):
        if name == SHADER_COMPILER or name.startswith("@types/"):
            continue
        places = (parent / "node_modules" / name for parent in [folder, *folder.parents])
        package = next(place for place in places if place.is_dir())
        if package not in found:
            found.add(package)
            dependencies_of(package, found)
    return found


def notices_within(package):
    """The copyright notices in a package's scripts and at the end of its README."""
    places = [(package.glob("*.js"), COMMENT), (package.glob("README*"), README_SECTION)]
    for files, pattern in places:
        for file in sorted(files):
            passages = pattern.findall(file.read_text(errors="replace"))
            yield from (passage.strip() for passage in passages if COPYRIGHT.search(passage))


def terms_of(package):
    """A package's copyright lines, and the rest of its licence file. With no file, what it says elsewhere."""
    files = sorted(file for file in package.iterdir() if re.match("licen[cs]e", file.name, re.I))
    text = "\n\n".join(file.read_text(errors="replace") for file in files)
    about = manifest(package)
    author = about.get("author") or "its authors"
    credit = "by " + re.sub(r"\s*[<(].*", "", author if isinstance(author, str) else author["name"])
    if not text:
        declared = about.get("license") or about.get("licenses", [{}])[0].get("type")
        statement = f"No licence file. The package declares: {declared or 'nothing'}."
        return credit, "\n\n".join([statement, *dict.fromkeys(notices_within(package))])
    holders = [line.strip() for line in COPYRIGHT.findall(text)]
    if len(holders) > 1:
        return credit, text.strip()
    return holders[0] if holders else credit, TITLE.sub("", COPYRIGHT.sub("", text)).strip()


def main(version, date, work):
    install(work / "main", {"plotly.js": version} | dict.fromkeys(POLYFILLS, "*"), date)
    plotly = work / "main/node_modules/plotly.js"

    # Its WebGL modules come ready bundled. Where it names a fork, the package that was forked stands in.
    webgl = manifest(plotly / "stackgl_modules")["dependencies"]
    install(work / "webgl", {name: "*" if "/" in wanted else wanted for name, wanted in webgl.items()}, date)
    packages = dependencies_of(work / "main", set()) | dependencies_of(work / "webgl", set())

    texts, users = {}, collections.defaultdict(lambda: collections.defaultdict(set))
    for package in sorted(packages - {plotly}):
        credit, text = terms_of(package)
        words = re.sub(r"\W", "", text).lower()
        texts.setdefault(words, text)
        users[words][credit].add(manifest(package)["name"])

    print(f"The packages that plotly.js {version} is built from\n")
    print("These are its dependencies and theirs, so a few leave no code in it. Each list is followed by its terms.")
    for words in sorted(users, key=lambda words: (-len(users[words]), words)):
        print("\n" + "-" * 40)
        for credit, names in sorted(users[words].items()):
            line = f"{', '.join(sorted(names))}: {credit}"
            print(textwrap.fill(line, 120, subsequent_indent="    ", break_on_hyphens=False))
        print("\n" + texts[words])


with tempfile.TemporaryDirectory() as folder:
    main(*sys.argv[1:], pathlib.Path(folder))
