"""Print the packages that a bare Home Assistant needs in order to start."""

from importlib.resources import files
import json

from homeassistant.bootstrap import CORE_INTEGRATIONS, DEFAULT_INTEGRATIONS


def requirements(domain: str, visited: set[str]) -> set[str]:
    """Return what an integration and those that it loads require."""
    if domain in visited:
        return set()
    visited.add(domain)
    path = files("homeassistant.components") / domain / "manifest.json"
    manifest = json.loads(path.read_text())
    found = set(manifest.get("requirements", ()))
    for key in ("dependencies", "after_dependencies"):
        for other in manifest.get(key, ()):
            found |= requirements(other, visited)
    return found


if __name__ == "__main__":
    seen: set[str] = set()
    for name in sorted({*CORE_INTEGRATIONS, *DEFAULT_INTEGRATIONS, "isal", "recorder"}):
        for requirement in requirements(name, seen):
            print(requirement)
