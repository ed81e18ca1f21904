import numpy as np
import pytest
from pyproj import Geod, Transformer

from obspy_gnss.core.frames import Reference, distance_km, geodetic_to_xyz, wrap_longitude, xyz_to_geodetic


@pytest.mark.parametrize("place", [(54.8, -159.6, 84.0), (-84.6, 179.99, 117.0), (0.0, 0.0, -30.0)])
def test_east_north_up_agrees_with_proj(place):
    latitude, longitude, height = place
    xyz = geodetic_to_xyz(*place)
    np.testing.assert_allclose(xyz, Transformer.from_crs(4979, 4978).transform(*place), atol=1e-6)
    np.testing.assert_allclose(xyz_to_geodetic(xyz), place, atol=1e-6)
    points = xyz[:, None] + np.random.default_rng(0).normal(0, 5, (3, 20))
    proj = Transformer.from_pipeline(
        f"+proj=topocentric +ellps=WGS84 +lat_0={latitude} +lon_0={longitude} +h_0={height}"
    )
    reference = Reference.at(xyz, "geocentric")
    np.testing.assert_allclose(reference.to_enu(points), proj.transform(*points), atol=1e-7)
    np.testing.assert_allclose(reference.from_enu(reference.to_enu(points)), points, rtol=0, atol=1e-7)


def test_distances_agree_with_the_geodesic():
    random = np.random.default_rng(1)
    latitude, longitude = random.uniform(-89, 89, 500), random.uniform(-180, 180, 500)
    metres = 10 ** random.uniform(1, np.log10(3e6), 500)
    to_longitude, to_latitude, _ = Geod(ellps="WGS84").fwd(
        longitude, latitude, random.uniform(0, 360, 500), metres
    )
    np.testing.assert_allclose(
        distance_km(latitude, longitude, to_latitude, to_longitude), metres / 1000, rtol=3e-4
    )


def test_longitudes_wrap():
    assert [wrap_longitude(value) for value in (200.41, -190, 180, 12.5)] == [-159.59, 170, 180, 12.5]
