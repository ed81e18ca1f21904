import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.figure import Figure

import obspy_gnss as og


@pytest.fixture(scope="module")
def simulation():
    return og.simulate(["ALBH", "FAIR", "WHIT"])


def test_waveforms_keep_gaps_and_spikes_and_have_units():
    st = og.simulate(["FAIR"], magnitude=None, duration=86400, multipath_m=0, common_mode_m=0).observed
    st[0].data[40000] = 0.5
    st[0].data[60000:62000] = np.nan
    figure = og.plot_waveforms(st, figure=Figure())
    hours, centimetres = figure.axes[0].lines[0].get_data()
    assert np.nanmax(centimetres) == 50
    assert np.isnan(centimetres[(hours > 16.7) & (hours < 17.1)]).all()
    assert figure.axes[0].get_ylabel() == "FAIR\n(cm)"
    assert figure.axes[1].get_xlabel().endswith("UTC (h)")
    assert figure.axes[2].get_title("right") == "SIMULATED"


def test_a_record_section_runs_from_near_to_far_with_positive_up(simulation):
    ax = og.plot_record_section(simulation.truth, simulation.origin, ax=Figure().add_subplot())
    assert [label.get_text() for label in ax.get_yticklabels()] == ["FAIR", "WHIT", "ALBH"]
    heights = ax.transData.transform(ax.lines[0].get_xydata()[:-1])[:, 1]
    assert np.corrcoef(heights, simulation.truth.select(station="FAIR")[0].data)[0, 1] > 0.999


@pytest.mark.filterwarnings("ignore")
def test_obspys_own_plots_work(simulation, tmp_path):
    st = og.read(simulation.write(tmp_path))
    assert len(st.plot(show=False, handle=True).axes) == 9
    epicentre = (simulation.origin.latitude, simulation.origin.longitude)
    section = st.select(component="E").plot(
        type="section", dist_degree=True, ev_coord=epicentre, show=False, handle=True
    )
    assert len(section.axes[0].lines) == 3
    plt.close("all")


def test_counts_are_refused(simulation):
    st = simulation.observed.copy()
    st[0].stats.response = og.geodetic_response(1)
    with pytest.raises(og.GNSSError, match="in counts"):
        og.plot_waveforms(st, figure=Figure())
