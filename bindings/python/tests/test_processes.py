"""What depends on the state of a process, and so runs in a new one: forks, stacks and NumPy's caches."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest


def run(program):
    imports = "import os, signal, threading, ml_dtypes, numpy as np, progmath\nfrom support import *\n"
    command = [sys.executable, "-c", imports + textwrap.dedent(program)]
    result = subprocess.run(command, cwd=Path(__file__).parent, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
@pytest.mark.parametrize("names, dtype", [("BINARY", "ml_dtypes.float8_e4m3fn"), ("UNARY", "np.float16")])
def test_a_child_of_fork_gets_no_lock_on_a_table(names, dtype):
    run(f"""
        # On one core, the thread that is woken often runs before the other has finished its table.
        if hasattr(os, "sched_setaffinity"):
            os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
        x = np.ones(4096, {dtype})
        for ufunc in (getattr(module, name) for module in MODULES.values() for name in {names}):
            call = np.errstate(all="ignore")(lambda: ufunc(*[x] * ufunc.nin))
            builder = threading.Thread(target=call)
            builder.start()
            if os.fork() == 0:
                signal.alarm(20)
                call()
                os._exit(0)
            assert os.wait()[1] == 0, ufunc
            builder.join()
    """)


def test_the_smallest_stack_of_a_thread_is_enough():
    run("""
        singles = np.arange(0, 1 << 32, 1048573).astype(np.uint32).view(np.float32)
        done = []

        @np.errstate(all="ignore")
        def call_all():
            for dtype in [*WIDE_TYPES, ml_dtypes.float8_e4m3fn]:
                x = singles.astype(dtype)
                for ufunc in (getattr(module, name) for module in (progmath, progmath.up) for name in NAMES):
                    for inputs in ([x, x], [x[::-3], x[::3]], [x[:999], x[-999:]]):
                        ufunc(*inputs[: ufunc.nin])
                    ufunc(*[singles] * ufunc.nin, out=x.copy() if ufunc.nout == 1 else (x.copy(), None))
            done.append(True)

        threading.stack_size(max(32768, os.sysconf("SC_THREAD_STACK_MIN")))
        thread = threading.Thread(target=call_all)
        thread.start()
        thread.join()
        assert done
    """)


def test_a_signature_never_changes_a_later_call():
    run("""
        small = ml_dtypes.float8_e4m3fn
        a, b, signature = np.ones(3, small), np.int8([1, 17, 100]), (small, None, None)
        assert same(progmath.arctan2(a, b, signature=signature), progmath.arctan2(a, b.astype(small)))
        for call in [
            lambda: progmath.hypot.outer(a, b, signature=signature),
            lambda: progmath.power.resolve_dtypes((a.dtype, b.dtype, None), signature=signature),
        ]:
            try:
                call()
            except TypeError as error:
                assert "the signature names" in str(error)
        for ufunc in (progmath.arctan2, progmath.hypot, progmath.power):
            assert same(ufunc(a, b), ufunc(a.astype(np.float32), b.astype(np.float32)))
        assert progmath.arctan2(a, b, signature=signature).dtype == small
    """)
