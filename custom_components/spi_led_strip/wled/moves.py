"""Takes a strip along when the WLED integration finds its board at a new address."""

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import DOMAIN, LOGGER
from ..settings.strip import Settings
from ..strip.device.network.address import Address, is_network
from .hosts import WLED_DOMAIN, wled_hosts

type _Addresses = dict[ConfigEntry, Address]


@callback
def async_follow_wleds(hass: HomeAssistant) -> None:
    """Follow them for every strip that has an IP address. A name leads there itself."""
    # The board behind each strip's address, which a router may hand on to another.
    boards: dict[tuple[ConfigEntry, Address], ConfigEntry] = {}

    @callback
    def follow() -> None:
        nonlocal boards
        hosts, present, wanted = wled_hosts(hass), _addresses(hass), {}
        # Of two boards at one address, the one that was seen there last has it.
        board_at = {hosts[x]: x for x in sorted(hosts, key=lambda x: x.modified_at)}
        known, boards = boards, {}
        for strip, address in present.items():
            board = known.get((strip, address))
            board = board if board in hosts else board_at.get(address.host)
            # What listens on another port is not the WLED, though it shares its host.
            if not (board and address.ip and address.has_usual_port):
                continue
            boards[strip, address] = board
            if ":" not in hosts[board]:  # WLED takes no stream over IPv6.
                wanted[strip] = address._replace(host=hosts[board])
                boards[strip, wanted[strip]] = board
        _async_move(hass, _possible_moves(present, wanted))

    @callback
    def entry_changed(_change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain in (DOMAIN, WLED_DOMAIN):
            hass.loop.call_soon(follow)  # Not at once, as a move is such a change too.

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, entry_changed)
    follow()


def _addresses(hass: HomeAssistant) -> _Addresses:
    strips = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    devices = {strip: strip.data[CONF_DEVICE] for strip in strips}
    return {strip: Address.parse(x) for strip, x in devices.items() if is_network(x)}


def _possible_moves(present: _Addresses, wanted: _Addresses) -> _Addresses:
    """Leave out the moves after which two strips would send to the same LEDs."""
    after = present | wanted

    def is_free(strip: ConfigEntry) -> bool:
        own = after[strip]
        return all(
            Settings.of(strip).can_share_receiver(Settings.of(other))
            for other, address in after.items()
            if other is not strip
            and (address.host, address.port) == (own.host, own.port)
        )

    moves = {k: x for k, x in wanted.items() if x != present[k] and is_free(k)}
    # A strip that cannot move may in turn be in the way of another.
    return moves if moves == wanted else _possible_moves(present, moves)


@callback
def _async_move(hass: HomeAssistant, moves: _Addresses) -> None:
    entries = hass.config_entries
    for strip, address in moves.items():
        device = str(address)
        LOGGER.info("%s follows its WLED to %s", strip.title, device)
        # In a swap, the other strip has this id until its own turn.
        if other := entries.async_entry_for_domain_unique_id(DOMAIN, device):
            entries.async_update_entry(other, unique_id=None)
        data = {**strip.data, CONF_DEVICE: device}
        entries.async_update_entry(strip, unique_id=device, data=data)
