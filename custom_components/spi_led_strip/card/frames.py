"""Streams what a light's LEDs show to the dashboard card."""

from base64 import b64encode
from typing import Any, override

from homeassistant.const import Platform

from ..const import DOMAIN
from ..coordinator import StripCoordinator
from ..light import LIGHT
from ..runtime.devices import unique_id
from ..strip.layout import STRIP
from ..strip.wire.preview import preview
from .layout import describe, shown_leds
from .subscription import Subscription


class Frames(Subscription):
    """Looks at the last frame sent, so the strip's thread does no work for it."""

    _described: tuple[object, object] = None, None
    _previewed: tuple[object, str] = None, ""

    @override
    def view(self, coordinator: StripCoordinator, light_id: str) -> dict[str, Any]:
        return {
            "layout": self._layout(coordinator, light_id),
            "cells": self._cells(coordinator, light_id),
        }

    def _layout(self, coordinator: StripCoordinator, light_id: str) -> object:
        layout, readable = coordinator.layout, {}
        for id_ in layout.segments if light_id == STRIP else (light_id,):
            key = unique_id(coordinator.config_entry, id_, LIGHT.key)
            entity_id = self.registry.async_get_entity_id(Platform.LIGHT, DOMAIN, key)
            if entity_id and self.may_read(entity_id):
                readable[id_] = entity_id
        if (layout, readable) != self._described[0]:
            self._described = (layout, readable), describe(layout, light_id, readable)
        return self._described[1]

    def _cells(self, coordinator: StripCoordinator, light_id: str) -> str:
        if (frame := coordinator.frame) is not self._previewed[0]:
            layout = coordinator.layout
            cells = preview(
                coordinator.seen(), shown_leds(layout, light_id), layout.dies
            )
            self._previewed = frame, b64encode(cells).decode()
        return self._previewed[1]
