"""Drives the installed kernel with Jupyter's own client: one JSON request per line in, one JSON answer per line out."""

import json
import subprocess
import sys
import time

from jupyter_client.manager import start_new_kernel

manager, client = start_new_kernel(kernel_name="twosample", stdout=subprocess.DEVNULL)


def execute(code, interrupt=False, queued=None):
    """With `interrupt`, the cell is interrupted just after its first output. `queued` is sent right behind it."""
    sent = client.execute(code)
    requests = [sent, client.execute(queued)] if queued else [sent]
    messages = []
    while True:
        message = client.get_iopub_msg(timeout=60)
        kind, content = message["msg_type"], message["content"]
        if message["parent_header"].get("msg_id") != sent or kind == "execute_input":
            continue
        if kind == "status":
            if content["execution_state"] == "idle":
                break
            continue
        messages.append({"type": kind, **content})
        if interrupt and len(messages) == 1:
            time.sleep(0.1)
            manager.interrupt_kernel()
    statuses = []
    while len(statuses) < len(requests):
        reply = client.get_shell_msg(timeout=60)
        if reply["parent_header"]["msg_id"] in requests:
            statuses.append(reply["content"]["status"])
    return {"messages": messages, "statuses": statuses}


def complete(code):
    return client.complete(code, reply=True, timeout=60)["content"]


try:
    for line in sys.stdin:
        request = json.loads(line)
        action = {"execute": execute, "complete": complete}[request.pop("action")]
        print(json.dumps(action(**request)), flush=True)
finally:
    process = manager.provisioner.process
    manager.shutdown_kernel()
    print(json.dumps({"exitCode": process.poll()}), flush=True)
