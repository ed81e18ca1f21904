import numpy as np
import pytest
from obspy import Stream

import obspy_gnss as og
from obspy_gnss.filters.spatial import spatial_profile, subtract_profile
from tests.filters.synthetic import START, WHITE, Site, assert_clean, earthquake, trace, without

pytestmark = pytest.mark.filterwarnings("error")
methods = pytest.mark.parametrize("method", ["mean", "median"])


def references(site, prefix="REF", rate=None):
    """Three quiet stations at their own levels that share the site's error."""
    return Stream([site.day(0, rate, level=n - 1, spare=0, station=f"{prefix}{n}") for n in range(3)])


@methods
@pytest.mark.parametrize(("rate", "duration"), [(1 / 30, 30000), (1, 3600), (20, 600)])
def test_references_as_a_stream_or_as_codes(rate, duration, method):
    site = Site(rate=rate, duration=duration)
    quiet = references(site)
    kept = quiet.copy()
    result = site.record().spatial_filter(quiet, method=method)[0]
    assert_clean(result.data, site.truth)
    assert result.stats.processing[0].endswith(
        f"spatial_filter(reference=['REF0', 'REF1', 'REF2']::smooth=7.0::method='{method}')"
    )
    for reference in (["REF0", "REF1", ".REF2"], quiet):
        assert (site.record() + quiet).spatial_filter(reference, method=method)[0] == result
        assert quiet == kept


@pytest.mark.parametrize(("method", "average"), [("mean", np.mean), ("median", np.median)])
@pytest.mark.parametrize("count", [1, 3, 4])
def test_the_stack_is_the_papers(method, average, count):
    rows = np.random.default_rng(0).normal(0, WHITE, (count, 20000))
    (profile,) = spatial_profile(
        Stream([trace(r, station=f"R{n}") for n, r in enumerate(rows)]), method=method
    )
    expected = np.convolve(average(rows, axis=0), np.ones(7) / 7, "same")
    assert np.std((profile.data - expected)[3:-3]) < 0.01 * WHITE


@methods
def test_references_with_gaps_and_a_late_start(method):
    site = Site()
    first, second, third = references(site)
    second.data[2000:] += 0.05
    quiet = without(first, (0, 1500)) + without(second, (1900, 2100), (50, 52)) + without(third, (2500, 9000))
    assert_clean(site.record().spatial_filter(quiet, method=method)[0].data, site.truth)


@methods
def test_no_step_where_a_reference_with_its_own_error_comes_and_goes(method):
    times = np.arange(3600.0)
    rows = [0.02 * np.sin(times / 500 + phase) for phase in (0, 2, 4)]
    quiet = Stream([trace(row, station=f"R{n}") for n, row in enumerate(rows)])
    quiet = without(quiet[0], (0, 600), (2000, 2400)) + quiet[1:]
    assert np.abs(np.diff(spatial_profile(quiet, 0, method)[0].data)).max() < 0.0003


def test_samples_that_no_reference_covers():
    site = Site()
    quiet = Stream([piece for one in references(site) for piece in without(one, (1000, 1400))])
    st = site.record() + site.record(channel="LYN")
    with pytest.warns(og.GNSSWarning) as caught:
        st.spatial_filter(quiet)
    assert "LYE (400 of 3600 samples)" in str(caught[0].message)
    assert "passed through unfiltered. Affected: .AAAA..LYN" in str(caught[1].message)
    assert np.array_equal(st[0].data[1000:1400], site.raw[1000:1400])
    assert np.abs(np.diff(st[0].data - site.raw)).max() < 0.002


def test_groups_with_their_own_references():
    north, south = Site(1), Site(2)
    st = (
        north.record(station="NORTH")
        + south.record(station="SOUTH")
        + references(north, "N")
        + references(south, "S")
    )
    st.spatial_filter(["N0", "N1", "N2"], stations="NORTH")
    st.select(station="SOUTH").spatial_filter(st.select(station="S?"))
    assert_clean(st[0].data, north.truth)
    assert_clean(st[1].data, south.truth)


@pytest.mark.parametrize(
    "motion",
    [lambda t: earthquake(t, 900), lambda t: 0.009 * np.sin(t / 6) * np.exp(-(((t - 1000) / 80) ** 2))],
    ids=["strong", "weaker than the common error"],
)
def test_a_shaking_reference_is_named_and_the_median_withstands_it(motion):
    site = Site()
    quiet = references(site)
    quiet[1].data += motion(quiet[1].times())
    with pytest.warns(og.GNSSWarning, match=r"shaking.*Affected: .REF1..LYE at 2021-07-29T06:1\d:\d\d\.$"):
        result = site.record().spatial_filter(quiet, method="median")
    assert np.std(result[0].data - site.truth) < 1.4 * WHITE


@pytest.mark.parametrize("rate", [0.2, 5])
def test_references_at_another_rate_or_between_the_samples(rate):
    site = Site()
    quiet = references(site, rate=rate)
    times = np.arange(-9, 3609) + 0.4
    quiet += trace(site.error(times), START + times[0], station="OFF")
    assert_clean(site.record().spatial_filter(quiet)[0].data, site.truth)


def test_the_filter_is_the_profile_subtracted_one_component_at_a_time():
    simulation = og.simulate(["FAIR", "WHIT", "ALBH"], magnitude=None, offset_m=0, duration=900)
    st, quiet = simulation.observed[:3], simulation.observed[3:]
    profile = Stream([spatial_profile(quiet.select(component=component))[0] for component in "ENZ"])
    assert profile[0].id == ".STACK..LYE"
    assert profile[0].stats.gnss.simulated
    for stepwise, whole in zip(subtract_profile(st.copy(), profile), st.spatial_filter(quiet), strict=True):
        assert np.array_equal(stepwise.data, whole.data)
        assert "processing" not in stepwise.stats


def test_bad_input_changes_nothing():
    site = Site()
    st = site.record() + references(site)
    kept, late = st.copy(), references(site, "LATE")
    for one in late:
        one.stats.starttime += 86400
    for reference, keywords, message in [
        (["REF0", "REF9"], {}, "Reference station REF9 is not in the Stream. Choose from: AAAA, REF0"),
        ("REF0", {"stations": ["NONE"]}, "Station NONE is not"),
        ("REF0", {"method": "wiener"}, "Choose from: mean, median"),
        ("REF0", {"smooth": "7"}, "smooth must be"),
        ([], {}, "no displacement"),
        (st, {}, "none is left to filter"),
        (late, {}, "cover no sample"),
        (references(site, "SLOW", 1 / 120), {}, "cannot be interpolated"),
    ]:
        with pytest.raises(og.GNSSError, match=message):
            st.spatial_filter(reference, **keywords)
        assert st == kept
    with pytest.raises(og.GNSSError, match="one station's traces"):
        subtract_profile(st, late)
