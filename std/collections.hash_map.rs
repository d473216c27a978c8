pub mod hash_map {
    use crate::borrow::Borrow;
    use crate::collections::TryReserveError;
    use crate::fmt::Debug;
    use crate::hash::{BuildHasher, Hash};
    use crate::iter::FusedIterator;
    use crate::ops::Index;

    pub use crate::hash::{DefaultHasher, RandomState};

    pub struct HashMap<K, V, S = RandomState>(Vec<(K, V)>, S);

    impl<K, V> HashMap<K, V, RandomState> {
        pub fn new() -> HashMap<K, V, RandomState>;
        pub fn with_capacity(capacity: usize) -> HashMap<K, V, RandomState>;
    }

    impl<K, V, S> HashMap<K, V, S> {
        pub fn with_hasher(hasher: S) -> HashMap<K, V, S>;
        pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> HashMap<K, V, S>;
        pub fn hasher(&self) -> &S;
        pub fn capacity(&self) -> usize;
        pub fn len(&self) -> usize;
        pub fn is_empty(&self) -> bool;
        pub fn clear(&mut self);
        pub fn iter(&self) -> Iter<'_, K, V>;
        pub fn keys(&self) -> Keys<'_, K, V>;
        pub fn values(&self) -> Values<'_, K, V>;
        pub fn iter_mut(&mut self) -> IterMut<'_, K, V>;
        pub fn values_mut(&mut self) -> ValuesMut<'_, K, V>;
        pub fn into_keys(self) -> IntoKeys<K, V>;
        pub fn into_values(self) -> IntoValues<K, V>;
        pub fn drain(&mut self) -> Drain<'_, K, V>;
        pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, f: F);
        pub fn extract_if<F: FnMut(&K, &mut V) -> bool>(&mut self, pred: F) -> ExtractIf<'_, K, V, F>;
    }

    impl<K: Eq + Hash, V, S: BuildHasher> HashMap<K, V, S> {
        pub fn reserve(&mut self, amount: usize);
        pub fn shrink_to(&mut self, amount: usize);
        pub fn shrink_to_fit(&mut self);
        pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError>;
        pub fn entry(&mut self, key: K) -> Entry<'_, K, V>;
        pub fn insert(&mut self, key: K, value: V) -> Option<V>;
        pub fn get<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> Option<&V> where K: Borrow<Q>;
        pub fn get_key_value<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> Option<(&K, &V)> where K: Borrow<Q>;
        pub fn contains_key<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> bool where K: Borrow<Q>;
        pub fn get_mut<Q: ?Sized + Hash + Eq>(&mut self, key: &Q) -> Option<&mut V> where K: Borrow<Q>;
        pub fn remove<Q: ?Sized + Hash + Eq>(&mut self, key: &Q) -> Option<V> where K: Borrow<Q>;
        pub fn remove_entry<Q: ?Sized + Hash + Eq>(&mut self, key: &Q) -> Option<(K, V)> where K: Borrow<Q>;
        pub fn get_disjoint_mut<Q: ?Sized + Hash + Eq, const N: usize>(&mut self, keys: [&Q; N]) -> [Option<&mut V>; N] where K: Borrow<Q>;
    }
    impl<K, V, S> Clone for HashMap<K, V, S> where K: Clone, V: Clone, S: Clone {}
    impl<K, V, S> Debug for HashMap<K, V, S> where K: Debug, V: Debug {}
    impl<K, V, S> Default for HashMap<K, V, S> where S: Default {}
    impl<K, V, S> IntoIterator for HashMap<K, V, S> { type Item = (K, V); type IntoIter = IntoIter<K, V>; }
    impl<K: Eq + Hash, V, S: BuildHasher> PartialEq for HashMap<K, V, S> where V: PartialEq {}
    impl<K: Eq + Hash, V, S: BuildHasher> Eq for HashMap<K, V, S> where V: Eq {}
    impl<K: Eq + Hash, V, S: BuildHasher> FromIterator<(K, V)> for HashMap<K, V, S> where S: Default {}
    impl<K: Eq + Hash, V, S: BuildHasher> Extend<(K, V)> for HashMap<K, V, S> {}
    impl<'a, K: Eq + Hash, V, S: BuildHasher> Extend<(&'a K, &'a V)> for HashMap<K, V, S> where K: Copy, V: Copy {}
    impl<K: Eq + Hash, V, S: BuildHasher, Q: ?Sized + Eq + Hash> Index<&Q> for HashMap<K, V, S> where K: Borrow<Q> { type Output = V; }
    impl<K: Eq + Hash, V, const N: usize> From<[(K, V); N]> for HashMap<K, V, RandomState> {}
    impl<'a, K, V, S> IntoIterator for &'a HashMap<K, V, S> { type Item = (&'a K, &'a V); type IntoIter = Iter<'a, K, V>; }
    impl<'a, K, V, S> IntoIterator for &'a mut HashMap<K, V, S> { type Item = (&'a K, &'a mut V); type IntoIter = IterMut<'a, K, V>; }

    pub enum Entry<'a, K: 'a, V: 'a> { Occupied(OccupiedEntry<'a, K, V>), Vacant(VacantEntry<'a, K, V>) }

    impl<'a, K, V> Entry<'a, K, V> {
        pub fn or_insert(self, default: V) -> &'a mut V;
        pub fn or_insert_with<F: FnOnce() -> V>(self, default: F) -> &'a mut V;
        pub fn or_insert_with_key<F: FnOnce(&K) -> V>(self, default: F) -> &'a mut V;
        pub fn or_default(self) -> &'a mut V where V: Default;
        pub fn key(&self) -> &K;
        pub fn and_modify<F: FnOnce(&mut V)>(self, f: F) -> Self;
        pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V>;
    }

    pub struct OccupiedEntry<'a, K, V>(&'a mut (K, V));

    impl<'a, K, V> OccupiedEntry<'a, K, V> {
        pub fn key(&self) -> &K;
        pub fn get(&self) -> &V;
        pub fn get_mut(&mut self) -> &mut V;
        pub fn into_mut(self) -> &'a mut V;
        pub fn insert(&mut self, value: V) -> V;
        pub fn remove(self) -> V;
        pub fn remove_entry(self) -> (K, V);
    }

    pub struct VacantEntry<'a, K, V>(K, &'a mut (K, V));

    impl<'a, K, V> VacantEntry<'a, K, V> {
        pub fn key(&self) -> &K;
        pub fn into_key(self) -> K;
        pub fn insert(self, value: V) -> &'a mut V;
    }
    impl<'a, K, V> Debug for Entry<'a, K, V> where K: Debug, V: Debug {}
    impl<'a, K, V> Debug for OccupiedEntry<'a, K, V> where K: Debug, V: Debug {}

    pub struct Iter<'a, K, V>(&'a (K, V));
    impl<'a, K, V> Iterator for Iter<'a, K, V> { type Item = (&'a K, &'a V); }
    impl<'a, K, V> ExactSizeIterator for Iter<'a, K, V> {}
    impl<'a, K, V> FusedIterator for Iter<'a, K, V> {}
    impl<'a, K, V> Clone for Iter<'a, K, V> {}
    impl<'a, K, V> Debug for Iter<'a, K, V> where K: Debug, V: Debug {}

    pub struct Keys<'a, K, V>(&'a (K, V));
    impl<'a, K, V> Iterator for Keys<'a, K, V> { type Item = &'a K; }
    impl<'a, K, V> ExactSizeIterator for Keys<'a, K, V> {}
    impl<'a, K, V> FusedIterator for Keys<'a, K, V> {}
    impl<'a, K, V> Clone for Keys<'a, K, V> {}
    impl<'a, K, V> Debug for Keys<'a, K, V> where K: Debug {}

    pub struct Values<'a, K, V>(&'a (K, V));
    impl<'a, K, V> Iterator for Values<'a, K, V> { type Item = &'a V; }
    impl<'a, K, V> ExactSizeIterator for Values<'a, K, V> {}
    impl<'a, K, V> FusedIterator for Values<'a, K, V> {}
    impl<'a, K, V> Clone for Values<'a, K, V> {}
    impl<'a, K, V> Debug for Values<'a, K, V> where V: Debug {}

    pub struct IterMut<'a, K, V>(&'a K, &'a mut V);
    impl<'a, K, V> Iterator for IterMut<'a, K, V> { type Item = (&'a K, &'a mut V); }
    impl<'a, K, V> ExactSizeIterator for IterMut<'a, K, V> {}
    impl<'a, K, V> FusedIterator for IterMut<'a, K, V> {}
    impl<'a, K, V> Debug for IterMut<'a, K, V> where K: Debug, V: Debug {}

    pub struct ValuesMut<'a, K, V>(&'a K, &'a mut V);
    impl<'a, K, V> Iterator for ValuesMut<'a, K, V> { type Item = &'a mut V; }
    impl<'a, K, V> ExactSizeIterator for ValuesMut<'a, K, V> {}
    impl<'a, K, V> FusedIterator for ValuesMut<'a, K, V> {}
    impl<'a, K, V> Debug for ValuesMut<'a, K, V> where V: Debug {}

    pub struct IntoIter<K, V>(Vec<(K, V)>);
    impl<K, V> Iterator for IntoIter<K, V> { type Item = (K, V); }
    impl<K, V> ExactSizeIterator for IntoIter<K, V> {}
    impl<K, V> FusedIterator for IntoIter<K, V> {}
    impl<K, V> Debug for IntoIter<K, V> where K: Debug, V: Debug {}

    pub struct IntoKeys<K, V>(Vec<(K, V)>);
    impl<K, V> Iterator for IntoKeys<K, V> { type Item = K; }
    impl<K, V> ExactSizeIterator for IntoKeys<K, V> {}
    impl<K, V> FusedIterator for IntoKeys<K, V> {}
    impl<K, V> Debug for IntoKeys<K, V> where K: Debug {}

    pub struct IntoValues<K, V>(Vec<(K, V)>);
    impl<K, V> Iterator for IntoValues<K, V> { type Item = V; }
    impl<K, V> ExactSizeIterator for IntoValues<K, V> {}
    impl<K, V> FusedIterator for IntoValues<K, V> {}
    impl<K, V> Debug for IntoValues<K, V> where V: Debug {}

    #[derive(Debug)]
    pub struct Drain<'a, K, V>(&'a (K, V));
    impl<'a, K, V> Drop for Drain<'a, K, V> {}
    unsafe impl<'a, K, V> Send for Drain<'a, K, V> where K: Send, V: Send {}
    unsafe impl<'a, K, V> Sync for Drain<'a, K, V> where K: Sync, V: Sync {}
    impl<'a, K, V> Iterator for Drain<'a, K, V> { type Item = (K, V); }
    impl<'a, K, V> ExactSizeIterator for Drain<'a, K, V> {}
    impl<'a, K, V> FusedIterator for Drain<'a, K, V> {}

    pub struct ExtractIf<'a, K, V, F>(&'a mut (K, V), F);
    impl<'a, K, V, F: FnMut(&K, &mut V) -> bool> Iterator for ExtractIf<'a, K, V, F> { type Item = (K, V); }
    impl<'a, K, V, F: FnMut(&K, &mut V) -> bool> FusedIterator for ExtractIf<'a, K, V, F> {}
    unsafe impl<'a, K, V> Send for IterMut<'a, K, V> where K: Send, V: Send {}
    unsafe impl<'a, K, V> Send for ValuesMut<'a, K, V> where K: Send, V: Send {}
    impl<'a, K, V> Default for Iter<'a, K, V> {}
    impl<'a, K, V> Default for Keys<'a, K, V> {}
    impl<'a, K, V> Default for Values<'a, K, V> {}
    impl<'a, K, V> Default for IterMut<'a, K, V> {}
    impl<'a, K, V> Default for ValuesMut<'a, K, V> {}
    impl<K, V> Default for IntoIter<K, V> {}
    impl<K, V> Default for IntoKeys<K, V> {}
    impl<K, V> Default for IntoValues<K, V> {}
    impl<'a, K, V> Debug for VacantEntry<'a, K, V> where K: Debug {}
    impl<'a, K, V, F> Debug for ExtractIf<'a, K, V, F> where K: Debug, V: Debug {}
}
