import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertSmoothedCurve } from "../support/echo.mjs";
import { checkout, outside, repositoryUrl, run } from "../support/outside.mjs";

cpSync(join(checkout, "examples/smooth"), join(outside, "example"), { recursive: true });

async function assertExampleWorks(build, ...options) {
  await run("cmake", ["-S", "example", "-B", build, "-G", "Ninja", ...options]);
  await run("cmake", ["--build", build]);
  assertSmoothedCurve(await run(join(outside, build, "smooth"), ["echo.wav"]));
}

test("the installed library is found by find_package", async () => {
  // The build that the unit tests ran on, so the example needs its sanitizers too.
  const prefix = join(outside, "prefix");
  await run("cmake", ["--install", join(checkout, "build/sanitized"), "--prefix", prefix, "--component", "core"]);
  await assertExampleWorks(
    "installed",
    `-DCMAKE_PREFIX_PATH=${prefix}`,
    "-DCMAKE_CXX_COMPILER=clang++",
    "-DCMAKE_CXX_FLAGS=-fsanitize=address,undefined",
  );
  assert.match(readFileSync(join(prefix, "share/doc/Earshot/third-party-notices.txt"), "utf8"), /== KissFFT ==/);
});

test("FetchContent builds it from a git URL, with GCC", async () => {
  await assertExampleWorks(
    "fetched",
    `-DEARSHOT_GIT_URL=${await repositoryUrl()}`,
    "-DCMAKE_CXX_COMPILER=g++",
    "-DCMAKE_CXX_FLAGS=-Werror",
    `-DEARSHOT_SOURCES=${join(checkout, ".deps")}`,
  );
  assert.match(readFileSync(join(outside, "fetched/_deps/earshot-build/third-party-notices.txt"), "utf8"), /== stb ==/);
});

test("the docs quote the example as it is", () => {
  const read = (path) => readFileSync(join(checkout, path), "utf8");
  assert.ok(read("docs/library.md").includes(read("examples/smooth/main.cpp")));
});
