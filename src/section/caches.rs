//! Memoisation of expensive results.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use crate::base::{Problem, is_cancelled};

/// Entries per cache. The oldest is evicted, so that a loop over loads cannot fill the memory.
const MAX_ENTRIES: usize = 16;

/// One cache for each pair of key type and result type, so that caching a new result needs no change here.
#[derive(Debug, Default)]
pub struct Caches(RefCell<Vec<Rc<dyn Any>>>);

impl Caches {
    fn of<Key: 'static, T: 'static>(&self) -> Rc<Cache<Key, T>> {
        let known = self.0.borrow().iter().find_map(|cache| cache.clone().downcast().ok());
        known.unwrap_or_else(|| {
            let cache = Rc::new(Cache(RefCell::default()));
            self.0.borrow_mut().push(cache.clone());
            cache
        })
    }

    /// The cached result, if it has already been computed successfully.
    pub fn known<Key: PartialEq + 'static, T: Clone + 'static>(&self, key: &Key) -> Option<T> {
        self.0.borrow().iter().find_map(|cache| cache.downcast_ref::<Cache<Key, T>>()?.get(key)?.ok())
    }

    /// Errors are cached too, except after a cancellation, when a retry may succeed.
    pub fn get_or_try<Key: PartialEq + 'static, T: Clone + 'static>(
        &self,
        key: Key,
        compute: impl FnOnce() -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let cache = self.of::<Key, T>();
        cache.get(&key).unwrap_or_else(|| {
            let result = compute();
            if !is_cancelled() {
                let mut entries = cache.0.borrow_mut();
                entries.truncate(MAX_ENTRIES - 1);
                entries.insert(0, (key, result.clone()));
            }
            result
        })
    }
}

struct Cache<Key, T>(RefCell<Vec<(Key, Result<T, Problem>)>>);

impl<Key: PartialEq, T: Clone> Cache<Key, T> {
    fn get(&self, key: &Key) -> Option<Result<T, Problem>> {
        self.0.borrow().iter().find(|entry| entry.0 == *key).map(|entry| entry.1.clone())
    }
}
