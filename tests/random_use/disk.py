"""A real folder, in which the integration's writes can fail or be lost."""

from contextlib import contextmanager
import errno
from pathlib import Path
from types import SimpleNamespace

from tests.support.kernel import os_error
from tests.support.strip import DOMAIN


class Disk:
    def __init__(self, folder):
        self.folder = folder
        self.is_full = False
        self.is_cut_off = False  # from power

    def files_of(self, entry):
        paths = (self.folder / ".storage").glob(f"{DOMAIN}.{entry.entry_id}*")
        return {path: path.read_text() for path in sorted(paths)}

    def atomic_writer(self, name, mode, **_):
        """Stand in for the class behind Home Assistant's atomic writes."""
        return SimpleNamespace(open=lambda: self._open(Path(name), mode))

    @contextmanager
    def _open(self, path, mode):
        is_ours = path.name.startswith(DOMAIN)
        if is_ours and self.is_full:
            raise os_error(errno.ENOSPC)
        draft = path.with_name("draft")
        with draft.open(mode) as file:
            yield file
        if not (is_ours and self.is_cut_off):
            draft.replace(path)
