"""Streams what a light's LEDs show to the dashboard card."""

from base64 import b64encode
from typing import Any, override

from homeassistant.const import Platform

from ..const import DOMAIN
from ..coordinator import StripCoordinator
from ..light import LIGHT
from ..runtime.devices import unique_id
from ..strip.commands.lights import Lights
from ..strip.layout import STRIP, Layout
from ..strip.wire.preview import preview
from .layout import describe, shown_leds
from .subscription import Subscription


class Frames(Subscription):
    """Looks at the last frame sent, so the strip's thread does no work for it."""

    _described: tuple[object, object] = None, None
    _previewed: tuple[object, str] = None, ""

    @override
    def view(self, coordinator: StripCoordinator, light_id: str) -> dict[str, Any]:
        readable = self._readable(coordinator, light_id)
        return {
            "layout": self._layout(coordinator.strip.layout, light_id, readable),
            "cells": self._cells(coordinator, light_id),
            "playing": [
                entity_id
                for id_, entity_id in readable.items()
                if _shows_effect(coordinator.strip.lights, id_)
            ],
        }

    def _readable(self, coordinator: StripCoordinator, light_id: str) -> dict[str, str]:
        """Return the entity ids of a light and its segments, if the user sees them."""
        readable = {}
        for id_ in (
            coordinator.strip.layout.light_ids if light_id == STRIP else (light_id,)
        ):
            key = unique_id(coordinator.config_entry, id_, LIGHT.key)
            entity_id = self.registry.async_get_entity_id(Platform.LIGHT, DOMAIN, key)
            if entity_id and self.may_read(entity_id):
                readable[id_] = entity_id
        return readable

    def _layout(
        self, layout: Layout, light_id: str, readable: dict[str, str]
    ) -> object:
        if (layout, readable) != self._described[0]:
            segments = {id_: x for id_, x in readable.items() if id_ != STRIP}
            self._described = (layout, readable), describe(layout, light_id, segments)
        return self._described[1]

    def _cells(self, coordinator: StripCoordinator, light_id: str) -> str:
        if (frame := coordinator.strip.display.shown.frame.data) is not self._previewed[
            0
        ]:
            layout = coordinator.strip.layout
            cells = preview(
                coordinator.strip.display.seen(),
                shown_leds(layout, light_id),
                layout.dies,
            )
            self._previewed = frame, b64encode(cells).decode()
        return self._previewed[1]


def _shows_effect(lights: Lights, light_id: str) -> bool:
    """Return whether a new palette would be seen; a preset's name does not tell."""
    return any(
        look.on
        and look.motion
        and not look.is_live
        and len(look.pattern) < len(lights.layout.parts[id_].leds)
        for id_, look in lights.looks_of(light_id).items()
    )
