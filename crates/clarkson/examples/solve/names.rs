//! Names in one string, since a file may have millions.

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use std::hash::BuildHasher;
use std::ops::Index;

#[derive(Default)]
pub struct Names {
    text: String,
    ends: Vec<usize>,
}

impl Names {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn push(&mut self, name: &str) {
        self.text.push_str(name);
        self.ends.push(self.text.len());
    }
}

impl Index<usize> for Names {
    type Output = str;

    #[inline]
    fn index(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.text[start..self.ends[index]]
    }
}

/// Names that all differ, and can be looked up. A file's size limit keeps their number within `u32`.
#[derive(Default)]
pub struct Dictionary {
    names: Names,
    indices: HashTable<u32>,
    hasher: RandomState,
}

impl Dictionary {
    pub fn names(&self) -> &Names {
        &self.names
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<usize> {
        let is_it = |&index: &u32| self.names[index as usize] == *name;
        self.indices.find(self.hasher.hash_one(name), is_it).map(|&index| index as usize)
    }

    /// [`Self::find`], without a miss in the cache if the name is at `likely`.
    #[inline]
    pub fn find_near(&self, name: &str, likely: usize) -> Option<usize> {
        let is_there = likely < self.names.len() && self.names[likely] == *name;
        if is_there { Some(likely) } else { self.find(name) }
    }

    /// The name must be new. Gives its index.
    pub fn add(&mut self, name: &str) -> usize {
        let Self { names, indices, hasher } = self;
        let index = names.len();
        names.push(name);
        let hash = |&index: &u32| hasher.hash_one(&names[index as usize]);
        indices.insert_unique(hasher.hash_one(name), index as u32, hash);
        index
    }
}
