"""From looks to linear light, through layers, fades and overlays."""
