//! State machines that are checked and minimized at compile time.
#![no_std]
