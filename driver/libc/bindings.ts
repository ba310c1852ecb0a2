/** The Rust source of `libc`'s types and constants, as the headers of the C compiler `command` define them. */
export declare function generateLibcBindings(command: readonly string[]): string;
