from probatio import *  # noqa: F403 - Home Assistant installs probatio under this name
