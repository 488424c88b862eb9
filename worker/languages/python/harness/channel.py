"""Requests from the worker and events for it, as JSON over a device."""
import os
from _json import encode_basestring_ascii, make_encoder
from json import loads
from os import read, write

DEVICE = os.open('/dev/harness', os.O_RDWR)
os.unlink('/dev/harness')

# The encoder in C has nothing that code could patch.
encode = make_encoder(None, None, encode_basestring_ascii, None, ':', ',', False, False, False)


def receive():
    return loads(b''.join(iter(lambda: read(DEVICE, 1 << 16), b'')))


def send(kind, **fields):
    write(DEVICE, ''.join([*encode({'type': kind, **fields}, 0), '\n']).encode())
