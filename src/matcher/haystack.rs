//! The texts that a [`Matcher`](super::Matcher) can give parts of.

use std::borrow::Cow;

use nerode_runtime::groups::text::Text;

/// A string or bytes, owned or borrowed. Its parts come back as `&str` or as `&[u8]`.
pub trait Haystack {
    /// `str` or `[u8]`.
    type Slice: Slice + ?Sized;

    /// All of the text.
    fn as_haystack(&self) -> &Self::Slice;
}

/// `str` or `[u8]`. No other crate can name this, so there will be no more.
pub trait Slice: Text + ToOwned + std::fmt::Debug + 'static {
    fn with_capacity(len: usize) -> Self::Owned;

    fn append_to(&self, text: &mut Self::Owned);
}

impl Slice for str {
    fn with_capacity(len: usize) -> String {
        String::with_capacity(len)
    }

    #[inline]
    fn append_to(&self, text: &mut String) {
        text.push_str(self);
    }
}

impl Slice for [u8] {
    fn with_capacity(len: usize) -> Vec<u8> {
        Vec::with_capacity(len)
    }

    #[inline]
    fn append_to(&self, text: &mut Vec<u8>) {
        text.extend_from_slice(self);
    }
}

macro_rules! haystacks {
    ($([$($parameters:tt)*] $text:ty => $slice:ty, |$it:ident| $as_slice:expr;)*) => {$(
        impl<$($parameters)*> Haystack for $text {
            type Slice = $slice;

            #[inline]
            fn as_haystack(&self) -> &$slice {
                let $it = self;
                $as_slice
            }
        }
    )*};
}

haystacks! {
    [] str => str, |text| text;
    [] String => str, |text| text;
    [] [u8] => [u8], |text| text;
    [] Vec<u8> => [u8], |text| text;
    [const N: usize] [u8; N] => [u8], |text| text;
    [T: Haystack + ?Sized] &T => T::Slice, |text| T::as_haystack(text);
    [T: Haystack + ?Sized] Box<T> => T::Slice, |text| T::as_haystack(text);
    [T: Haystack + ?Sized] std::rc::Rc<T> => T::Slice, |text| T::as_haystack(text);
    [T: Haystack + ?Sized] std::sync::Arc<T> => T::Slice, |text| T::as_haystack(text);
    [T: Haystack + ToOwned + ?Sized] Cow<'_, T> => T::Slice, |text| T::as_haystack(text);
}
