"""Time scales, frames, channel codes, the response, stations, aligned arrays and errors."""
