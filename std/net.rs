use crate::error::Error;
use crate::fmt::Display;
use crate::io::{Read, Write};
use crate::io;
use crate::iter::FusedIterator;
use crate::iter;
use crate::slice;
use crate::str::FromStr;
use crate::time::Duration;
use crate::vec;

#[derive(Debug)]
pub struct TcpListener(i32);

impl TcpListener {
    pub fn bind<A: ToSocketAddrs>(addr: A) -> io::Result<TcpListener>;
    pub fn accept(&self) -> io::Result<(TcpStream, SocketAddr)>;
    pub fn incoming(&self) -> Incoming<'_>;
}

#[derive(Debug)]
pub struct Incoming<'a>(&'a TcpListener);
impl<'a> Iterator for Incoming<'a> { type Item = io::Result<TcpStream>; }
impl<'a> FusedIterator for Incoming<'a> {}

#[derive(Debug)]
pub struct TcpStream(i32);

impl TcpStream {
    pub fn connect<A: ToSocketAddrs>(addr: A) -> io::Result<TcpStream>;
    pub fn peer_addr(&self) -> io::Result<SocketAddr>;
    pub fn shutdown(&self, how: Shutdown) -> io::Result<()>;
    pub fn set_read_timeout(&self, dur: Option<Duration>) -> io::Result<()>;
    pub fn set_write_timeout(&self, dur: Option<Duration>) -> io::Result<()>;
    pub fn set_nodelay(&self, nodelay: bool) -> io::Result<()>;
    pub fn peek(&self, buf: &mut [u8]) -> io::Result<usize>;
}
impl Read for TcpStream {}
impl Write for TcpStream {}
impl Read for &TcpStream {}
impl Write for &TcpStream {}

#[derive(Debug)]
pub struct UdpSocket(i32);

impl UdpSocket {
    pub fn bind<A: ToSocketAddrs>(addr: A) -> io::Result<UdpSocket>;
    pub fn connect<A: ToSocketAddrs>(&self, addr: A) -> io::Result<()>;
    pub fn recv(&self, buf: &mut [u8]) -> io::Result<usize>;
    pub fn recv_from(&self, buf: &mut [u8]) -> io::Result<(usize, SocketAddr)>;
    pub fn send(&self, buf: &[u8]) -> io::Result<usize>;
    pub fn send_to<A: ToSocketAddrs>(&self, buf: &[u8], addr: A) -> io::Result<usize>;
}

impl TcpListener {
    pub fn local_addr(&self) -> io::Result<SocketAddr>;
    pub fn try_clone(&self) -> io::Result<TcpListener>;
    pub fn set_nonblocking(&self, nonblocking: bool) -> io::Result<()>;
}
impl Drop for TcpListener {}

impl TcpStream {
    pub fn local_addr(&self) -> io::Result<SocketAddr>;
    pub fn try_clone(&self) -> io::Result<TcpStream>;
    pub fn set_nonblocking(&self, nonblocking: bool) -> io::Result<()>;
}
impl Drop for TcpStream {}

impl UdpSocket {
    pub fn local_addr(&self) -> io::Result<SocketAddr>;
    pub fn try_clone(&self) -> io::Result<UdpSocket>;
    pub fn set_nonblocking(&self, nonblocking: bool) -> io::Result<()>;
}
impl Drop for UdpSocket {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shutdown { Read, Write, Both }

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum IpAddr { V4(Ipv4Addr), V6(Ipv6Addr) }

impl IpAddr {
    pub fn is_ipv4(&self) -> bool;
    pub fn is_ipv6(&self) -> bool;
    pub fn is_loopback(&self) -> bool;
}
impl From<Ipv4Addr> for IpAddr {}
impl From<Ipv6Addr> for IpAddr {}
impl From<[u8; 4]> for IpAddr {}
impl From<[u8; 16]> for IpAddr {}
impl From<[u16; 8]> for IpAddr {}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ipv4Addr(u32);

impl Ipv4Addr {
    pub const LOCALHOST: Ipv4Addr;
    pub const UNSPECIFIED: Ipv4Addr;
    pub fn new(a: u8, b: u8, c: u8, d: u8) -> Ipv4Addr;
    pub fn octets(&self) -> [u8; 4];
}
impl From<[u8; 4]> for Ipv4Addr {}
impl From<u32> for Ipv4Addr {}
impl From<Ipv4Addr> for u32 {}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ipv6Addr(u128);

impl Ipv6Addr {
    pub const LOCALHOST: Ipv6Addr;
    pub fn new(a: u16, b: u16, c: u16, d: u16, e: u16, f: u16, g: u16, h: u16) -> Ipv6Addr;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SocketAddr { V4(SocketAddrV4), V6(SocketAddrV6) }

impl SocketAddr {
    pub fn new(ip: IpAddr, port: u16) -> SocketAddr;
    pub fn ip(&self) -> IpAddr;
    pub fn is_ipv4(&self) -> bool;
    pub fn is_ipv6(&self) -> bool;
    pub fn set_port(&mut self, port: u16);
    pub fn port(&self) -> u16;
}
impl From<SocketAddrV4> for SocketAddr {}
impl From<SocketAddrV6> for SocketAddr {}
impl<I: Into<IpAddr>> From<(I, u16)> for SocketAddr {}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SocketAddrV4(Ipv4Addr, u16);

impl SocketAddrV4 {
    pub fn new(ip: Ipv4Addr, port: u16) -> SocketAddrV4;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SocketAddrV6(Ipv6Addr, u16);
impl Display for IpAddr {}
impl FromStr for IpAddr { type Err = AddrParseError; }
impl Display for Ipv4Addr {}
impl FromStr for Ipv4Addr { type Err = AddrParseError; }
impl Display for Ipv6Addr {}
impl FromStr for Ipv6Addr { type Err = AddrParseError; }
impl Display for SocketAddr {}
impl FromStr for SocketAddr { type Err = AddrParseError; }
impl Display for SocketAddrV4 {}
impl FromStr for SocketAddrV4 { type Err = AddrParseError; }
impl Display for SocketAddrV6 {}
impl FromStr for SocketAddrV6 { type Err = AddrParseError; }

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AddrParseError(());
impl Display for AddrParseError {}
impl Error for AddrParseError {}

pub trait ToSocketAddrs {
    type Iter: Iterator<Item = SocketAddr>;
    fn to_socket_addrs(&self) -> io::Result<Self::Iter>;
}
impl ToSocketAddrs for str { type Iter = vec::IntoIter<SocketAddr>; }
impl ToSocketAddrs for String { type Iter = vec::IntoIter<SocketAddr>; }
impl ToSocketAddrs for (&str, u16) { type Iter = vec::IntoIter<SocketAddr>; }
impl ToSocketAddrs for (String, u16) { type Iter = vec::IntoIter<SocketAddr>; }
impl ToSocketAddrs for SocketAddr { type Iter = crate::option::IntoIter<SocketAddr>; }
impl ToSocketAddrs for SocketAddrV4 { type Iter = crate::option::IntoIter<SocketAddr>; }
impl ToSocketAddrs for SocketAddrV6 { type Iter = crate::option::IntoIter<SocketAddr>; }
impl ToSocketAddrs for (IpAddr, u16) { type Iter = crate::option::IntoIter<SocketAddr>; }
impl ToSocketAddrs for (Ipv4Addr, u16) { type Iter = crate::option::IntoIter<SocketAddr>; }
impl ToSocketAddrs for (Ipv6Addr, u16) { type Iter = crate::option::IntoIter<SocketAddr>; }
impl<T: ?Sized + ToSocketAddrs> ToSocketAddrs for &T { type Iter = T::Iter; }
impl<'a> ToSocketAddrs for &'a [SocketAddr] { type Iter = iter::Cloned<slice::Iter<'a, SocketAddr>>; }
impl From<[u8; 16]> for Ipv6Addr {}
impl From<[u16; 8]> for Ipv6Addr {}
impl From<u128> for Ipv6Addr {}

impl Ipv4Addr {
    pub const BROADCAST: Ipv4Addr;
    pub fn is_loopback(&self) -> bool;
    pub fn is_private(&self) -> bool;
    pub fn is_multicast(&self) -> bool;
    pub fn is_unspecified(&self) -> bool;
    pub fn is_broadcast(&self) -> bool;
}

impl Ipv6Addr {
    pub const UNSPECIFIED: Ipv6Addr;
    pub fn is_loopback(&self) -> bool;
    pub fn is_multicast(&self) -> bool;
    pub fn is_unspecified(&self) -> bool;
    pub fn segments(&self) -> [u16; 8];
    pub fn octets(&self) -> [u8; 16];
}

impl SocketAddrV4 {
    pub fn ip(&self) -> &Ipv4Addr;
    pub fn port(&self) -> u16;
}

impl SocketAddrV6 {
    pub fn ip(&self) -> &Ipv6Addr;
    pub fn port(&self) -> u16;
}

impl SocketAddrV6 {
    pub fn new(ip: Ipv6Addr, port: u16, flowinfo: u32, scope_id: u32) -> SocketAddrV6;
}

impl UdpSocket {
    pub fn peer_addr(&self) -> io::Result<SocketAddr>;
    pub fn set_read_timeout(&self, dur: Option<Duration>) -> io::Result<()>;
    pub fn set_write_timeout(&self, dur: Option<Duration>) -> io::Result<()>;
    pub fn set_broadcast(&self, broadcast: bool) -> io::Result<()>;
}
