//! A control: this has a bounds check, so it must not link.

#![no_std]
#![no_main]

use core::hint::black_box;

board::program!(black_box([true; 3])[black_box(0)]);
