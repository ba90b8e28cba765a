"""Jupyter's own checks of the messaging protocol."""

import unittest

import jupyter_kernel_test


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "twosample"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = 'console.log("hello, world")'
    code_stderr = 'console.error("oops")'
    code_generate_error = 'throw new Error("oops")'
    code_execute_result = [{"code": "6 * 7", "result": "42"}]
    code_display_data = [{"code": 'import { display } from "tslab"; display.html("<b>x</b>")', "mime": "text/html"}]
    code_inspect_sample = "parseFloat"
    completion_samples = [{"text": "parseFl", "matches": {"parseFloat"}}]
    complete_code_samples = ["1 + 1"]
    incomplete_code_samples = ["function f() {"]


if __name__ == "__main__":
    unittest.main()
