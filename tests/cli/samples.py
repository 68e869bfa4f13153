"""Makes small glTF, PNG and TIFF files, whose headers may lie."""

import json
import struct
import zlib
from typing import Any

TRIANGLE = struct.pack("<9f", 0, 0, 0, 1, 0, 0, 0, 2, 0)
GREY, COLOUR, PALETTE = 0, 2, 3


def gltf(uri: str | None = None, count: int = 3, length: int = len(TRIANGLE), **changes: Any) -> Any:
    return {
        "asset": {"version": "2.0"},
        "scene": 0,
        "scenes": [{"nodes": list(range(changes.pop("roots", 1)))}],
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": count, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": length}],
        "buffers": [{"byteLength": length} | ({"uri": uri} if uri else {})],
    } | changes


def glb(document: Any, data: bytes = TRIANGLE) -> bytes:
    text = json.dumps(document).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(data), b"BIN") + data
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def png(width: int, height: int, kind: int, rows: bytes, palette: bytes = b"") -> bytes:
    chunks = [
        (b"IHDR", struct.pack(">II5B", width, height, 8, kind, 0, 0, 0)),
        *([(b"PLTE", palette)] if palette else []),
        (b"IDAT", zlib.compress(rows)),
        (b"IEND", b""),
    ]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))
        for name, data in chunks
    )


def tiff(width: int, height: int, tile: int, bands: int = 1) -> bytes:
    """Its first tile is packed zeros, and it has no other."""
    data = zlib.compress(bytes(256))
    tags = {
        256: width,
        257: height,
        258: 8,
        259: 8,
        262: 1,
        277: bands,
        322: tile,
        323: tile,
        324: 8,
        325: len(data),
    }
    data += bytes(len(data) % 2)
    entries = b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags.items())
    return (
        b"II*\0" + struct.pack("<I", 8 + len(data)) + data + struct.pack("<H", len(tags)) + entries + bytes(4)
    )
