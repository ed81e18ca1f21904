import re
import shlex

import obspy
import pytest
from lxml import html

import obspy_gnss as og


def test_the_demo_and_what_it_suggests(tmp_path, cli, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = cli("demo")
    assert (outcome.status, outcome.err) == (0, "")
    assert outcome.out.startswith("SIMULATED")
    raw, filtered = (
        [*map(float, re.search(rf"\n{name} (.*)", outcome.out)[1].split())] for name in ("raw", "filtered")
    )
    assert all(after < before / 4 for before, after in zip(raw, filtered, strict=True))
    assert float(re.search(r"SIMULATED: Mw (\S+)", outcome.out)[1]) == pytest.approx(7.9, abs=0.2)
    package = tmp_path / "obspy-gnss-demo/package"
    assert og.validate_archive(package).ok
    [network] = obspy.read_inventory(str(package / "stationxml/XX.xml"))
    assert all("SIMULATED" in channel.comments[0].value for station in network for channel in station)
    merged = network.select(channel="BXE")[0][0]
    assert "http://www.fdsn.org/x-instrument/" in merged.comments[1].value
    report = html.parse(package / "report.html").getroot()
    assert report.xpath("//title")[0].text.startswith("SIMULATED")
    assert len(report.xpath("//img")) == 9

    recipe = tmp_path / "obspy-gnss-demo/recipe.toml"
    recipe.write_text(recipe.read_text().replace('"mean"', '"wiener"'))
    for command in re.findall(r"obspy-gnss ((?:archive|info|capability) .*)", outcome.out):
        assert cli(*shlex.split(command), *["--no-report"] * command.startswith("archive")).status == 0
    assert "wiener" in (package / "stationxml/XX.xml").read_text()
    refused = cli("demo")
    assert (refused.status, "edited demo" in refused.err, "wiener" in recipe.read_text()) == (1, True, True)
