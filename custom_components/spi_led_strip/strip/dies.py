"""How a colour is shared among the dies of an LED."""

from collections.abc import Sequence

import numpy as np

from .color import TINY, Color, Floats, peak, to_linear


class Dies:
    """Red, green and blue, and up to two whites. Light has a row for each."""

    def __init__(self, count: int = 3, whites: Sequence[Color] = ()) -> None:
        """Take the white dies' colours, warm first. One not given is neutral."""
        self.count = count
        self._known = bool(whites)
        self._whites = to_linear(whites or [(255, 255, 255)])

    def split(self, rgb: Floats) -> Floats:
        """Show a colour with the white dies, as far as it allows."""
        if self.count == 3:
            return rgb
        white, shares = self._whites, None
        if self.count == 5:
            shares = self._shares(rgb)
            white = white @ shares
        amount = (rgb / white).min(axis=0, keepdims=True)
        rest = np.maximum(rgb - white * amount, 0)
        return np.concatenate((rest, amount if shares is None else amount * shares))

    def fit(self, light: Floats) -> Floats:
        """Show a picture of three channels, or of four where any white names dies."""
        if self.count != 4:
            return self.split(light if len(light) == 3 else _NEUTRAL.seen(light))
        if len(light) == 3:
            if self._known:
                return self.split(light)
            return np.concatenate((light, np.zeros_like(light[:1])))
        if self._known:
            return np.where(light[3] > 0, light, self.split(light[:3]))
        return light

    def seen(self, light: Floats) -> Floats:
        """Return the red, green and blue that the dies add up to."""
        if self.count == 3:
            return light
        rgb = light[:3] + self._whites @ light[3:]
        seen: Floats = rgb / np.maximum(peak(rgb), 1)
        return seen

    def _shares(self, rgb: Floats) -> Floats:
        """Return the mix of warm and cool that has a colour's ratio of blue to red."""
        (warm_red, cool_red), _, (warm_blue, cool_blue) = self._whites
        cool = np.maximum(rgb[2] * warm_red - rgb[0] * warm_blue, 0)
        warm = np.maximum(rgb[0] * cool_blue - rgb[2] * cool_red, 0) + TINY
        shares: Floats = np.array([warm, cool]) / (warm + cool)
        return shares


RGB = Dies()
_NEUTRAL = Dies(4)
