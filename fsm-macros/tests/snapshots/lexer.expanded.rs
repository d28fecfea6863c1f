const _: () = {
    #[inline(always)]
    fn __skip(
        __bytes: &[::core::primitive::u8],
        mut __at: ::core::primitive::usize,
    ) -> ::core::primitive::usize {
        __at
    }
    #[inline(always)]
    fn __scan(
        (__input, __is_partial): (&[::core::primitive::u8], ::core::primitive::bool),
        __memory: &mut (),
        __start: ::core::primitive::usize,
    ) -> (::core::primitive::usize, ::core::primitive::usize) {
        let __bytes = __input;
        let (mut __at, mut __best, mut __state) = (__start, (0, __start), 0_usize);
        '__again: loop {
            match __state {
                _ => {}
            }
            '__repeat: loop {
                if __at < __bytes.len() {
                    let __byte = __bytes[__at];
                    match __byte {
                        32u8 => {
                            __at += 1;
                            return (1usize, __at);
                        }
                        43u8 => {
                            __at += 1;
                            return (2usize, __at);
                        }
                        _ => {}
                    }
                    if match __byte {
                        48u8..=57u8 => true,
                        _ => false,
                    } {
                        __at += 1;
                        __at = ::minfsm::lexer::__private::run_of(
                            __bytes,
                            __at,
                            [48u8, 58u8],
                            false,
                            |__byte| match __byte {
                                48u8..=57u8 => true,
                                _ => false,
                            },
                        );
                        return (3usize, __at);
                    }
                }
                break '__again;
            }
        }
        __best
    }
    impl Token {
        /// Returns an iterator over the tokens of the input, each with its range of bytes.
        #[inline]
        fn lex<'__input>(
            __input: &'__input ::core::primitive::str,
        ) -> ::minfsm::lexer::Tokens<'__input, Self> {
            <Self as ::minfsm::Lexer<'__input>>::lex(__input)
        }
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn __lex<'__input>(
            __lexeme: &mut ::minfsm::lexer::Lexeme<'__input, ::core::primitive::str>,
            __memory: &mut (),
        ) -> ::core::option::Option<
            ::core::result::Result<Self, ::minfsm::LexError<::core::convert::Infallible>>,
        > {
            loop {
                let (__bytes, __last) = ::minfsm::lexer::__private::position(__lexeme);
                let __start = __skip(__bytes, __last);
                if __start >= __bytes.len() {
                    ::minfsm::lexer::__private::matched(__lexeme, __start, __start);
                    return ::core::option::Option::None;
                }
                let (__action, __end) = __scan((__bytes, false), __memory, __start);
                ::minfsm::lexer::__private::matched(__lexeme, __start, __end);
                return ::core::option::Option::Some(
                    match __action {
                        1usize => continue,
                        2usize => ::core::result::Result::Ok(Self::Plus {}),
                        3usize => {
                            let __returned = ::minfsm::lexer::__private::call(
                                __lexeme,
                                |lex| lex.slice().parse(),
                            );
                            match ::minfsm::lexer::__private::reading::<
                                u8,
                                Self,
                                ::minfsm::lexer::__private::Discard,
                                _,
                            >(&__returned)
                                .__made(__returned)
                            {
                                ::core::result::Result::Ok(
                                    ::minfsm::lexer::__private::Made::Value(__field0),
                                ) => {
                                    ::core::result::Result::Ok(Self::Number { 0: __field0 })
                                }
                                ::core::result::Result::Ok(
                                    ::minfsm::lexer::__private::Made::Chosen(
                                        ::minfsm::lexer::Choice::Token(__token),
                                    ),
                                ) => ::core::result::Result::Ok(__token),
                                ::core::result::Result::Ok(
                                    ::minfsm::lexer::__private::Made::Chosen(
                                        ::minfsm::lexer::Choice::Skip,
                                    ),
                                ) => continue,
                                ::core::result::Result::Err(__error) => {
                                    ::core::result::Result::Err(__error)
                                }
                            }
                        }
                        _ => {
                            ::minfsm::lexer::__private::take_character(__lexeme);
                            ::core::result::Result::Err(::minfsm::LexError::Unmatched)
                        }
                    },
                );
            }
        }
    }
    impl<'__input> ::minfsm::Lexer<'__input> for Token {
        type Input = ::core::primitive::str;
        type Error = ::core::convert::Infallible;
        type __Memory = ();
        const __READS_CHUNKS: ::core::primitive::bool = false;
        #[inline(always)]
        fn __next(
            __lexeme: &mut ::minfsm::lexer::Lexeme<'__input, ::core::primitive::str>,
            __memory: &mut (),
        ) -> ::core::option::Option<
            ::core::result::Result<Self, ::minfsm::LexError<::core::convert::Infallible>>,
        > {
            Self::__lex(__lexeme, __memory)
        }
    }
};
