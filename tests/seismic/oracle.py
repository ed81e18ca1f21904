"""The Kalman model of `merge_seismic`, stepped through every seismic sample by statsmodels."""

import numpy as np
from scipy.linalg import expm
from statsmodels.tsa.statespace.kalman_smoother import KalmanSmoother


def statsmodels_smoother(gnss, acceleration, rate, variance, white, walk, bias=0.0):
    """``gnss`` is at the seismic rate, NaN between epochs. ``white`` and ``walk`` are spectral densities."""
    step = 1 / rate
    dynamics = np.array([[0, 1, 0], [0, 0, -1], [0, 0, 0]])
    # Van Loan's method, so that the discretisation is not ours either.
    block = expm(step * np.block([[-dynamics, np.diag([0, white, walk])], [np.zeros((3, 3)), dynamics.T]]))
    transition = block[3:, 3:].T
    following = np.append(acceleration[1:], 0)
    model = KalmanSmoother(1, 3, 3)
    model.bind(gnss[:, None].copy())
    model["design"], model["obs_cov"] = np.array([[1.0, 0, 0]]), np.array([[variance]])
    model["transition"], model["selection"] = transition, np.eye(3)
    model["state_cov"] = transition @ block[:3, 3:]
    model["state_intercept"] = np.array(
        [step**2 / 2 * acceleration, step / 2 * (acceleration + following), 0 * acceleration]
    )
    model.initialize_known(np.array([gnss[0], 0, bias]), np.eye(3))
    model.set_smoother_output(0, smoother_state=True)
    return model
