"""Records what a release gave its users to keep. Usage: released.py PATH/compound.dll DATA-FOLDER, with that release's tool."""
import hashlib
import json
import pathlib
import shlex
import subprocess
import sys
import tempfile

AMOUNTS = "swedish-30 --amount payment"
COUNTS = "frequency-belgium --count claims --weight policies"
PAIRS = "swedish-30 --amount payment --count claims"
FITS = [
    *(f"{family} {AMOUNTS}" for family in "gamma lognormal weibull burr inverse-gaussian crted ztp-n ztp-exp cg-exp exp-pareto".split()),
    *(f"{family} {COUNTS}" for family in "poisson negative-binomial cmp pcrted zi-poisson".split()),
    f"bztp-exp {PAIRS} --method em",
    f"bztp-n {PAIRS}",
    f"gamma {AMOUNTS} --method moments",
    f"'gamma(shape=2)' {AMOUNTS}",
    f"lognormal {AMOUNTS} --truncated-at 1",
    f"weibull {AMOUNTS} --censored-at 100",
    f"'composite(lognormal, pareto)' {AMOUNTS}",
    f"'mixture(gamma, gamma)' {AMOUNTS}",
]
FILES = {"danish": "danish", "norwegian": "norfire", "soa": "SOAGMI", "swedish": "swautoins", "singapore": "sgautonb", "australia": "ausprivauto0405"}


def tool(*arguments):
    return subprocess.run(["dotnet", sys.argv[1], *arguments], check=True, capture_output=True, text=True).stdout


def fit(line):
    arguments = ["fit", *shlex.split(line)]
    saved = json.loads(tool(*arguments, "--json"))
    law = json.loads(tool("eval", saved["model"], "--levels", "0.99", "--json"))
    return {"arguments": arguments, "saved": saved, "mean": law["mean"], "var99": law["levels"][0]["var"]}


def data_set(entry):
    with tempfile.TemporaryDirectory() as folder:
        export = pathlib.Path(folder, "export.csv")
        tool("data", "export", entry["name"], str(export))
        record = {"name": entry["name"], "export": hashlib.sha256(export.read_bytes()).hexdigest()}
    if entry["status"] != "embedded":
        name = next(file for word, file in FILES.items() if word in entry["name"]) + ".rda"
        content = pathlib.Path(sys.argv[2], name).read_bytes()
        record["cached"] = {"file": name, "size": len(content), "sha256": hashlib.sha256(content).hexdigest()}
    return record


def write(name, records):
    lines = ",\n".join(json.dumps(record, ensure_ascii=False) for record in records)
    pathlib.Path(__file__).with_name(name).write_text(f"[\n{lines}\n]\n")


write("released-fits.json", map(fit, FITS))
write("released-data.json", map(data_set, json.loads(tool("data", "list", "--json"))["datasets"]))
