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
        __bytes: &[::core::primitive::u8],
        mut __at: ::core::primitive::usize,
    ) -> (::core::primitive::usize, ::core::primitive::usize) {
        let (mut __best, mut __state) = ((0, __at), 0_usize);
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
                return __best;
            }
        }
    }
    impl Token {
        /// Returns an iterator over the tokens of the input, each with its range of bytes.
        #[inline]
        fn lex<'__input>(
            __input: &'__input ::core::primitive::str,
        ) -> ::minfsm::lexer::Tokens<'__input, Self> {
            <Self as ::minfsm::Lexer<'__input>>::lex(__input)
        }
        #[inline(always)]
        fn __lex<'__input>(
            __lexeme: &mut ::minfsm::lexer::Lexeme<'__input, ::core::primitive::str>,
        ) -> ::core::option::Option<
            ::core::result::Result<Self, ::minfsm::LexError<::core::convert::Infallible>>,
        > {
            loop {
                let (__bytes, __start) = ::minfsm::lexer::__private::position(__lexeme);
                let __start = __skip(__bytes, __start);
                if __start >= __bytes.len() {
                    ::minfsm::lexer::__private::matched(__lexeme, __start, __start);
                    return ::core::option::Option::None;
                }
                let (__action, __end) = __scan(__bytes, __start);
                ::minfsm::lexer::__private::matched(__lexeme, __start, __end);
                return ::core::option::Option::Some(
                    match __action {
                        1usize => continue,
                        2usize => ::core::result::Result::Ok(Self::Plus {}),
                        3usize => {
                            match ::minfsm::lexer::__private::value::<
                                u8,
                                ::minfsm::lexer::__private::Discard,
                                _,
                            >(
                                ::minfsm::lexer::__private::call(
                                    __lexeme,
                                    |lex| lex.slice().parse(),
                                ),
                            ) {
                                ::core::result::Result::Ok(__field0) => {
                                    ::core::result::Result::Ok(Self::Number { 0: __field0 })
                                }
                                ::core::result::Result::Err(__error) => {
                                    ::core::result::Result::Err(__error)
                                }
                            }
                        }
                        _ => {
                            __lexeme.consume(1);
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
        #[inline(always)]
        fn __next(
            __lexeme: &mut ::minfsm::lexer::Lexeme<'__input, ::core::primitive::str>,
        ) -> ::core::option::Option<
            ::core::result::Result<Self, ::minfsm::LexError<::core::convert::Infallible>>,
        > {
            Self::__lex(__lexeme)
        }
    }
};
