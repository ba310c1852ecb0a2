import test from "ava";
import { hostPlatform } from "../targets/platforms.ts";
import { evaluateInC } from "../targets/probe.ts";
import { generateLibcBindings } from "./bindings.ts";

const host = { platform: hostPlatform, cc: ["gcc"] };

test("values are read from an object file", (t) => {
  const values = evaluateInC(host, "struct s { char a; short b; };", ["sizeof(struct s)", "-2", "1LL << 40"]);
  t.deepEqual([...values.values()], [4n, -2n, 1n << 40n]);
});

test("a missing compiler gives the command that installs one", (t) => {
  t.throws(() => generateLibcBindings({ ...host, cc: ["no-such-gcc"] }), { message: /apt-get install/ });
});

test("structures have padding only where fields are left out", (t) => {
  const bindings = generateLibcBindings(host).replace(/\s+/g, " ");
  t.true(bindings.includes("pub const ENOENT: c_int = 2;"));
  t.true(bindings.includes("pub const MAP_FAILED: *mut c_void = -1isize as *mut c_void;"));
  t.true(bindings.includes("pub struct pollfd { pub fd: i32, pub events: i16, pub revents: i16, }"));
  t.true(bindings.includes("pub sin_addr: in_addr, pub __padding_at_8: [u8; 8], }"));
  t.regex(bindings, /pub struct stack_t \{[^}]*ss_flags: i32, pub ss_size/);
});
