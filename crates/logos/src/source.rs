//! What a lexer reads: `str`, `[u8]`, and all that dereferences to one of them.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// Text that is indexed by bytes.
#[expect(clippy::len_without_is_empty, reason = "the methods are those of logos")]
pub trait Source {
    /// A part of it.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// Its length in bytes.
    fn len(&self) -> usize;

    /// The byte or the array of bytes at `offset`, unless it would pass the end.
    ///
    /// ```
    /// use nerode_logos::Source;
    /// assert_eq!("nerode".read(2), Some(b"rod"));
    /// assert_eq!("nerode".read::<u8>(6), None);
    /// ```
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in `range`, unless that passes the end or cuts a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The same with no check.
    ///
    /// # Safety
    ///
    /// [`Self::slice`] must give `Some` for `range`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_>;

    /// The first boundary from `index` on.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// Whether a part can start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;
}

/// The methods that are alike for `str` and `[u8]`.
macro_rules! by_the_standard_library {
    () => {
        type Slice<'a> = &'a Self;

        #[inline]
        fn len(&self) -> usize {
            Self::len(self)
        }

        #[inline]
        fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
            chunk(AsRef::<[u8]>::as_ref(self).get(offset..)?)
        }

        #[inline]
        fn slice(&self, range: Range<usize>) -> Option<&Self> {
            self.get(range)
        }

        #[cfg(not(feature = "forbid_unsafe"))]
        #[inline]
        unsafe fn slice_unchecked(&self, range: Range<usize>) -> &Self {
            // SAFETY: the caller vouches for the range.
            unsafe { self.get_unchecked(range) }
        }
    };
}

impl Source for str {
    by_the_standard_library!();

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..self.len()).find(|&at| self.is_char_boundary(at)).unwrap_or(self.len())
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    by_the_standard_library!();

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        T::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        // SAFETY: the caller vouches for the range.
        unsafe { T::Target::slice_unchecked(self, range) }
    }

    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// What [`Source::read`] can give: `u8`, or `&[u8; N]`.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// Its length in bytes.
    const SIZE: usize;

    /// The chunk at `ptr`.
    ///
    /// # Safety
    ///
    /// [`Self::SIZE`] bytes from `ptr` on must be readable, and stay unchanged, for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self;

    /// The chunk at the front of `bytes`, unless they are too few.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

#[inline]
fn chunk<'a, C: Chunk<'a>>(bytes: &'a [u8]) -> Option<C> {
    #[cfg(feature = "forbid_unsafe")]
    return C::from_slice(bytes);
    #[cfg(not(feature = "forbid_unsafe"))]
    // SAFETY: the bytes are enough, and are borrowed for `'a`.
    return (bytes.len() >= C::SIZE).then(|| unsafe { C::from_ptr(bytes.as_ptr()) });
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller vouches for one byte.
        unsafe { ptr.read() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller vouches for `N` bytes, which need no alignment.
        unsafe { &*ptr.cast() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
