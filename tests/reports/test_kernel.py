import asyncio
import time
from contextlib import closing

import pytest
from jupyter_core.utils import run_sync

from infillkit.reports.kernel import Kernel


@pytest.mark.slow
def test_a_reply_is_heard_when_a_widget_speaks_just_as_it_comes(tmp_path):
    async def reply_to_a_cell(kernel):
        client = kernel.client()
        client.start_channels()
        await client.wait_for_ready(timeout=120)
        await client.execute("0", reply=True, timeout=120)  # so that no earlier reply is left
        waiting = asyncio.ensure_future(client.get_shell_msg())
        await asyncio.sleep(0.1)
        asked = client.execute("1 + 1")
        time.sleep(1)  # the reply comes while the loop is busy, as it is with a large picture
        # What papermill sends on behalf of an Output widget. It gets no reply.
        client.shell_channel.send(client.session.msg("comm_close", {"comm_id": "none"}))
        return asked, await asyncio.wait_for(waiting, 20)

    with closing(Kernel(tmp_path)) as kernel:
        asked, reply = run_sync(reply_to_a_cell)(kernel)
    assert reply["parent_header"]["msg_id"] == asked
