//! A control: this gives a bad verdict, so qemu must fail.

#![no_std]
#![no_main]

board::program!(false);
