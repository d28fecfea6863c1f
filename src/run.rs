//! The iterator behind `run`.

use crate::__private::Lend;
use crate::Step;
use core::iter::FusedIterator;

/// The outputs of a machine, one for each input. Made by `run`.
///
/// The machine advances only as outputs are taken, and is left wherever the iterator stops.
/// `C` is `&mut Context` for a machine that has a context.
#[derive(Debug)]
#[must_use = "`run` is lazy: take its outputs, or use `feed` to drop them"]
pub struct Run<'a, M, I, C = ()> {
    pub(crate) machine: &'a mut M,
    pub(crate) inputs: I,
    pub(crate) context: C,
    pub(crate) cursor: u64,
}

impl<M, I, C> Iterator for Run<'_, M, I, C>
where
    M: Step<I::Item, C::Context>,
    I: Iterator,
    C: Lend,
{
    type Item = M::Output;

    #[inline]
    fn next(&mut self) -> Option<M::Output> {
        let input = self.inputs.next()?;
        let context = self.context.lend();
        Some(
            self.machine
                .__advance_with(&mut self.cursor, input, context),
        )
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.inputs.size_hint()
    }

    #[inline]
    fn fold<B, F: FnMut(B, M::Output) -> B>(mut self, init: B, mut f: F) -> B {
        self.inputs.fold(init, move |folded, input| {
            let context = self.context.lend();
            let output = self
                .machine
                .__advance_with(&mut self.cursor, input, context);
            f(folded, output)
        })
    }
}

impl<M, I, C> ExactSizeIterator for Run<'_, M, I, C>
where
    M: Step<I::Item, C::Context>,
    I: ExactSizeIterator,
    C: Lend,
{
}

impl<M, I, C> FusedIterator for Run<'_, M, I, C>
where
    M: Step<I::Item, C::Context>,
    I: FusedIterator,
    C: Lend,
{
}
