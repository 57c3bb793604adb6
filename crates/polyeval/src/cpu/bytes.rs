//! Looking up bytes in a table of 256 entries, with byte shuffles where the CPU has them.

type Table = [u8; 256];

/// Writes the entry of each byte of `src` to `dst`, which is as long. With no `src` it works in place.
#[doc(hidden)]
pub fn look_up_bytes(table: &Table, src: Option<&[u8]>, dst: &mut [u8]) {
    if let Some(look_up) = ways().next() {
        // SAFETY: the CPU has the features of each way that is listed.
        unsafe { look_up(table, src, dst) }
    }
}

type Way = unsafe fn(&Table, Option<&[u8]>, &mut [u8]);

/// The ways that this CPU has, fastest first.
#[inline]
fn ways() -> impl Iterator<Item = Way> {
    let all: [(bool, Way); _] = [
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        (has_features!("avx512f", "avx512bw", "avx512vbmi"), x86::by_64),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        (has_features!("avx2"), x86::by_32),
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        (true, by_16),
        (true, one_by_one),
    ];
    all.into_iter().filter_map(|(is_available, way)| is_available.then_some(way))
}

fn one_by_one(table: &Table, src: Option<&[u8]>, dst: &mut [u8]) {
    in_blocks(table, src, dst, |bytes: [u8; 8]| bytes.map(|byte| table[usize::from(byte)]));
}

/// Runs `of_block` on each whole block, and looks up the last few bytes alone.
#[inline(always)]
fn in_blocks<const N: usize>(
    table: &Table,
    src: Option<&[u8]>,
    dst: &mut [u8],
    of_block: impl Fn([u8; N]) -> [u8; N],
) {
    let (blocks, rest) = dst.as_chunks_mut::<N>();
    if let Some((from, last)) = src.map(<[u8]>::as_chunks::<N>) {
        for (from, to) in from.iter().zip(blocks) {
            *to = of_block(*from);
        }
        rest.copy_from_slice(last);
    } else {
        for block in blocks {
            *block = of_block(*block);
        }
    }
    for byte in rest {
        *byte = table[usize::from(*byte)];
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    use super::{Table, in_blocks};
    use core::{arch::x86_64::*, mem::transmute};

    /// One permutation reads 128 entries, and the top bit of a byte chooses between two.
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    pub fn by_64(table: &Table, src: Option<&[u8]>, dst: &mut [u8]) {
        // SAFETY: vectors are plain bytes.
        let [a, b, c, d] = unsafe { transmute::<Table, [__m512i; 4]>(*table) };
        in_blocks(table, src, dst, |block| {
            // SAFETY: as above.
            let x = unsafe { transmute::<[u8; 64], __m512i>(block) };
            let (low, high) =
                (_mm512_permutex2var_epi8(a, x, b), _mm512_permutex2var_epi8(c, x, d));
            // SAFETY: as above.
            unsafe { transmute(_mm512_mask_blend_epi8(_mm512_movepi8_mask(x), low, high)) }
        });
    }

    /// A shuffle reads a row of 16 entries, and gives zero for a negative index. Each step takes 16
    /// from the index, so the rows up to the right one count. Each is stored as its difference from the
    /// last, by exclusive or, and so their sum is the right row's entry. The top bit chooses between two
    /// such sums.
    #[target_feature(enable = "avx2")]
    pub fn by_32(table: &Table, src: Option<&[u8]>, dst: &mut [u8]) {
        // SAFETY: vectors are plain bytes.
        let rows = unsafe { transmute::<Table, [__m128i; 16]>(*table) };
        let mut differences = [_mm256_setzero_si256(); 16];
        for row in 0..16 {
            let last = if row % 8 == 0 { _mm_setzero_si128() } else { rows[row - 1] };
            differences[row] = _mm256_broadcastsi128_si256(_mm_xor_si128(rows[row], last));
        }
        in_blocks(table, src, dst, |block| {
            // SAFETY: as above.
            let x = unsafe { transmute::<[u8; 32], __m256i>(block) };
            let (mut low, mut high) = (_mm256_setzero_si256(), _mm256_setzero_si256());
            let mut index = _mm256_and_si256(x, _mm256_set1_epi8(127));
            for row in 0..8 {
                low = _mm256_xor_si256(low, _mm256_shuffle_epi8(differences[row], index));
                high = _mm256_xor_si256(high, _mm256_shuffle_epi8(differences[row + 8], index));
                index = _mm256_sub_epi8(index, _mm256_set1_epi8(16));
            }
            // SAFETY: as above.
            unsafe { transmute(_mm256_blendv_epi8(low, high, x)) }
        });
    }
}

/// A lookup reads 64 entries, and leaves alone each byte whose index is beyond them.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[target_feature(enable = "neon")]
fn by_16(table: &Table, src: Option<&[u8]>, dst: &mut [u8]) {
    use core::{arch::aarch64::*, mem::transmute};
    // SAFETY: vectors are plain bytes.
    let [first, later @ ..] = unsafe { transmute::<Table, [uint8x16x4_t; 4]>(*table) };
    in_blocks(table, src, dst, |block| {
        // SAFETY: as above.
        let mut index = unsafe { transmute::<[u8; 16], uint8x16_t>(block) };
        let mut found = vqtbl4q_u8(first, index);
        for quarter in later {
            index = vsubq_u8(index, vdupq_n_u8(64));
            found = vqtbx4q_u8(found, quarter, index);
        }
        // SAFETY: as above.
        unsafe { transmute(found) }
    });
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_way_reads_every_entry_in_every_place() {
        let table: [u8; 256] = core::array::from_fn(|i| ((i * i * 7 + i * 29 + 13) % 257) as u8);
        for (way, start) in super::ways().flat_map(|way| (0..=255).map(move |start| (way, start))) {
            let src: [u8; 300] = core::array::from_fn(|i| (start + 3 * i) as u8);
            let (mut apart, mut in_place, mut expected) = (src, src, src);
            expected[start..].iter_mut().for_each(|byte| *byte = table[usize::from(*byte)]);
            apart[start..].fill(0);
            // SAFETY: the CPU has the features of each way that is listed.
            unsafe {
                way(&table, Some(&src[start..]), &mut apart[start..]);
                way(&table, None, &mut in_place[start..]);
            }
            assert_eq!([apart, in_place], [expected; 2]);
        }
    }
}
