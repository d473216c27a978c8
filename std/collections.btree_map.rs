pub mod btree_map {
    use crate::borrow::Borrow;
    use crate::fmt::Debug;
    use crate::iter::FusedIterator;
    use crate::ops::{Index, RangeBounds};

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct BTreeMap<K, V>(Vec<(K, V)>);

    impl<K, V> BTreeMap<K, V> {
        pub fn new() -> BTreeMap<K, V>;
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
    }

    impl<K: Ord, V> BTreeMap<K, V> {
        pub fn entry(&mut self, key: K) -> Entry<'_, K, V>;
        pub fn insert(&mut self, key: K, value: V) -> Option<V>;
        pub fn get<Q: ?Sized + Ord>(&self, key: &Q) -> Option<&V> where K: Borrow<Q>;
        pub fn get_key_value<Q: ?Sized + Ord>(&self, key: &Q) -> Option<(&K, &V)> where K: Borrow<Q>;
        pub fn contains_key<Q: ?Sized + Ord>(&self, key: &Q) -> bool where K: Borrow<Q>;
        pub fn get_mut<Q: ?Sized + Ord>(&mut self, key: &Q) -> Option<&mut V> where K: Borrow<Q>;
        pub fn remove<Q: ?Sized + Ord>(&mut self, key: &Q) -> Option<V> where K: Borrow<Q>;
        pub fn remove_entry<Q: ?Sized + Ord>(&mut self, key: &Q) -> Option<(K, V)> where K: Borrow<Q>;
        pub fn first_key_value(&self) -> Option<(&K, &V)>;
        pub fn last_key_value(&self) -> Option<(&K, &V)>;
        pub fn first_entry(&mut self) -> Option<OccupiedEntry<'_, K, V>>;
        pub fn last_entry(&mut self) -> Option<OccupiedEntry<'_, K, V>>;
        pub fn pop_first(&mut self) -> Option<(K, V)>;
        pub fn pop_last(&mut self) -> Option<(K, V)>;
        pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, f: F);
        pub fn append(&mut self, other: &mut Self);
        pub fn range<T: ?Sized + Ord, R: RangeBounds<T>>(&self, range: R) -> Range<'_, K, V> where K: Borrow<T>;
        pub fn range_mut<T: ?Sized + Ord, R: RangeBounds<T>>(&mut self, range: R) -> RangeMut<'_, K, V> where K: Borrow<T>;
        pub fn split_off<Q: ?Sized + Ord>(&mut self, key: &Q) -> Self where K: Borrow<Q>;
    }
    #[may_dangle]
    impl<K, V> Drop for BTreeMap<K, V> {}
    impl<K, V> Default for BTreeMap<K, V> {}
    impl<K, V> IntoIterator for BTreeMap<K, V> { type Item = (K, V); type IntoIter = IntoIter<K, V>; }
    impl<K: Ord, V> FromIterator<(K, V)> for BTreeMap<K, V> {}
    impl<K: Ord, V> Extend<(K, V)> for BTreeMap<K, V> {}
    impl<'a, K: Ord, V> Extend<(&'a K, &'a V)> for BTreeMap<K, V> where K: Copy, V: Copy {}
    impl<K: Ord, V, Q: ?Sized + Ord> Index<&Q> for BTreeMap<K, V> where K: Borrow<Q> { type Output = V; }
    impl<K: Ord, V, const N: usize> From<[(K, V); N]> for BTreeMap<K, V> {}
    impl<'a, K, V> IntoIterator for &'a BTreeMap<K, V> { type Item = (&'a K, &'a V); type IntoIter = Iter<'a, K, V>; }
    impl<'a, K, V> IntoIterator for &'a mut BTreeMap<K, V> { type Item = (&'a K, &'a mut V); type IntoIter = IterMut<'a, K, V>; }

    pub enum Entry<'a, K: 'a, V: 'a> { Occupied(OccupiedEntry<'a, K, V>), Vacant(VacantEntry<'a, K, V>) }

    impl<'a, K: Ord, V> Entry<'a, K, V> {
        pub fn or_insert(self, default: V) -> &'a mut V;
        pub fn or_insert_with<F: FnOnce() -> V>(self, default: F) -> &'a mut V;
        pub fn or_insert_with_key<F: FnOnce(&K) -> V>(self, default: F) -> &'a mut V;
        pub fn or_default(self) -> &'a mut V where V: Default;
        pub fn key(&self) -> &K;
        pub fn and_modify<F: FnOnce(&mut V)>(self, f: F) -> Self;
        pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V>;
    }

    pub struct OccupiedEntry<'a, K, V>(&'a mut (K, V));

    impl<'a, K: Ord, V> OccupiedEntry<'a, K, V> {
        pub fn key(&self) -> &K;
        pub fn get(&self) -> &V;
        pub fn get_mut(&mut self) -> &mut V;
        pub fn into_mut(self) -> &'a mut V;
        pub fn insert(&mut self, value: V) -> V;
        pub fn remove(self) -> V;
        pub fn remove_entry(self) -> (K, V);
    }

    pub struct VacantEntry<'a, K, V>(K, &'a mut (K, V));

    impl<'a, K: Ord, V> VacantEntry<'a, K, V> {
        pub fn key(&self) -> &K;
        pub fn into_key(self) -> K;
        pub fn insert(self, value: V) -> &'a mut V;
    }
    impl<'a, K: Ord, V> Debug for Entry<'a, K, V> where K: Debug, V: Debug {}
    impl<'a, K: Ord, V> Debug for OccupiedEntry<'a, K, V> where K: Debug, V: Debug {}

    pub struct Iter<'a, K, V>(&'a (K, V));
    impl<'a, K, V> Iterator for Iter<'a, K, V> { type Item = (&'a K, &'a V); }
    impl<'a, K, V> DoubleEndedIterator for Iter<'a, K, V> {}
    impl<'a, K, V> ExactSizeIterator for Iter<'a, K, V> {}
    impl<'a, K, V> FusedIterator for Iter<'a, K, V> {}
    impl<'a, K, V> Clone for Iter<'a, K, V> {}
    impl<'a, K, V> Debug for Iter<'a, K, V> where K: Debug, V: Debug {}

    pub struct Keys<'a, K, V>(&'a (K, V));
    impl<'a, K, V> Iterator for Keys<'a, K, V> { type Item = &'a K; }
    impl<'a, K, V> DoubleEndedIterator for Keys<'a, K, V> {}
    impl<'a, K, V> ExactSizeIterator for Keys<'a, K, V> {}
    impl<'a, K, V> FusedIterator for Keys<'a, K, V> {}
    impl<'a, K, V> Clone for Keys<'a, K, V> {}
    impl<'a, K, V> Debug for Keys<'a, K, V> where K: Debug {}

    pub struct Values<'a, K, V>(&'a (K, V));
    impl<'a, K, V> Iterator for Values<'a, K, V> { type Item = &'a V; }
    impl<'a, K, V> DoubleEndedIterator for Values<'a, K, V> {}
    impl<'a, K, V> ExactSizeIterator for Values<'a, K, V> {}
    impl<'a, K, V> FusedIterator for Values<'a, K, V> {}
    impl<'a, K, V> Clone for Values<'a, K, V> {}
    impl<'a, K, V> Debug for Values<'a, K, V> where V: Debug {}

    pub struct IterMut<'a, K, V>(&'a mut (K, V));
    impl<'a, K, V> Iterator for IterMut<'a, K, V> { type Item = (&'a K, &'a mut V); }
    impl<'a, K, V> DoubleEndedIterator for IterMut<'a, K, V> {}
    impl<'a, K, V> ExactSizeIterator for IterMut<'a, K, V> {}
    impl<'a, K, V> FusedIterator for IterMut<'a, K, V> {}
    impl<'a, K, V> Debug for IterMut<'a, K, V> where K: Debug, V: Debug {}

    pub struct ValuesMut<'a, K, V>(&'a mut (K, V));
    impl<'a, K, V> Iterator for ValuesMut<'a, K, V> { type Item = &'a mut V; }
    impl<'a, K, V> DoubleEndedIterator for ValuesMut<'a, K, V> {}
    impl<'a, K, V> ExactSizeIterator for ValuesMut<'a, K, V> {}
    impl<'a, K, V> FusedIterator for ValuesMut<'a, K, V> {}
    impl<'a, K, V> Debug for ValuesMut<'a, K, V> where V: Debug {}

    pub struct IntoIter<K, V>(Vec<(K, V)>);
    impl<K, V> Iterator for IntoIter<K, V> { type Item = (K, V); }
    impl<K, V> DoubleEndedIterator for IntoIter<K, V> {}
    impl<K, V> ExactSizeIterator for IntoIter<K, V> {}
    impl<K, V> FusedIterator for IntoIter<K, V> {}
    impl<K, V> Debug for IntoIter<K, V> where K: Debug, V: Debug {}

    pub struct IntoKeys<K, V>(Vec<(K, V)>);
    impl<K, V> Iterator for IntoKeys<K, V> { type Item = K; }
    impl<K, V> DoubleEndedIterator for IntoKeys<K, V> {}
    impl<K, V> ExactSizeIterator for IntoKeys<K, V> {}
    impl<K, V> FusedIterator for IntoKeys<K, V> {}
    impl<K, V> Debug for IntoKeys<K, V> where K: Debug {}

    pub struct IntoValues<K, V>(Vec<(K, V)>);
    impl<K, V> Iterator for IntoValues<K, V> { type Item = V; }
    impl<K, V> DoubleEndedIterator for IntoValues<K, V> {}
    impl<K, V> ExactSizeIterator for IntoValues<K, V> {}
    impl<K, V> FusedIterator for IntoValues<K, V> {}
    impl<K, V> Debug for IntoValues<K, V> where V: Debug {}

    #[derive(Debug)]
    pub struct Range<'a, K, V>(&'a (K, V));
    impl<'a, K, V> Iterator for Range<'a, K, V> { type Item = (&'a K, &'a V); }
    impl<'a, K, V> DoubleEndedIterator for Range<'a, K, V> {}
    impl<'a, K, V> FusedIterator for Range<'a, K, V> {}
    impl<'a, K, V> Clone for Range<'a, K, V> {}

    #[derive(Debug)]
    pub struct RangeMut<'a, K, V>(&'a mut (K, V));
    impl<'a, K, V> Iterator for RangeMut<'a, K, V> { type Item = (&'a K, &'a mut V); }
    impl<'a, K, V> DoubleEndedIterator for RangeMut<'a, K, V> {}
    impl<'a, K, V> FusedIterator for RangeMut<'a, K, V> {}
    impl<'a, K, V> Default for Iter<'a, K, V> {}
    impl<'a, K, V> Default for Keys<'a, K, V> {}
    impl<'a, K, V> Default for Values<'a, K, V> {}
    impl<'a, K, V> Default for IterMut<'a, K, V> {}
    impl<'a, K, V> Default for ValuesMut<'a, K, V> {}
    impl<'a, K, V> Default for Range<'a, K, V> {}
    impl<'a, K, V> Default for RangeMut<'a, K, V> {}
    impl<K, V> Default for IntoIter<K, V> {}
    impl<K, V> Drop for IntoIter<K, V> {}
    impl<K, V> Default for IntoKeys<K, V> {}
    impl<K, V> Drop for IntoKeys<K, V> {}
    impl<K, V> Default for IntoValues<K, V> {}
    impl<K, V> Drop for IntoValues<K, V> {}
    impl<'a, K: Ord, V> Debug for VacantEntry<'a, K, V> where K: Debug {}
}
