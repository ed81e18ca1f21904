from ._version import __version__ as __version__
from .core.errors import GNSSError as GNSSError
from .core.errors import GNSSWarning as GNSSWarning
from .core.response import geodetic_response as geodetic_response
from .io.reading import read as read
from .simulation.network import Simulation as Simulation
from .simulation.network import simulate as simulate
