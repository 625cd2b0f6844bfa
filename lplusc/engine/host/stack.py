"""How deep a model may recurse on the stack of the thread that runs it."""

import ctypes
import sys
import threading

_MARGIN = 3 << 19
"""For the frame that goes too far, and for Python's answers to requests below it."""
_ASSUMED_ROOM = 1 << 16
_ATTRIBUTE_BYTES = 256

_C = ctypes.CDLL(None)
_C.pthread_self.restype = ctypes.c_void_p
_known = threading.local()


def stack_floor() -> int:
    """The lowest address that recursion may reach, or if that is unknown, minus a safe depth."""
    if not hasattr(_known, "floor"):
        lowest, size = _extent()
        _known.floor = lowest + min(_MARGIN, size * 3 // 4) if size else -_ASSUMED_ROOM
    floor: int = _known.floor
    return floor


def _extent() -> tuple[int, int]:
    """The lowest address of this thread's stack, and its size."""
    thread = ctypes.c_void_p(_C.pthread_self())
    if sys.platform == "darwin":
        _C.pthread_get_stackaddr_np.restype = _C.pthread_get_stacksize_np.restype = ctypes.c_size_t
        whole = _C.pthread_get_stacksize_np(thread)
        return _C.pthread_get_stackaddr_np(thread) - whole, whole
    attributes = ctypes.create_string_buffer(_ATTRIBUTE_BYTES)
    lowest, size = ctypes.c_size_t(), ctypes.c_size_t()
    if _C.pthread_getattr_np(thread, attributes) == 0:
        _C.pthread_attr_getstack(attributes, ctypes.byref(lowest), ctypes.byref(size))
        _C.pthread_attr_destroy(attributes)
    return lowest.value, size.value
