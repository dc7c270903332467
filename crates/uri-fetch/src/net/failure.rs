//! What the failures of sockets and of TLS mean.

use crate::error::{Error, ErrorKind};
use rustls::{AlertDescription, CertificateError, InvalidMessage};
use std::io;

impl Error {
    /// A failure of a connection.
    pub(crate) fn network(error: &io::Error) -> Self {
        if let Some(cause) = error.get_ref().and_then(|inner| inner.downcast_ref()) {
            return tls_failure(cause).with_source(cause.clone());
        }
        // An `io::Error` cannot be cloned.
        let copy = match error.raw_os_error() {
            Some(code) => io::Error::from_raw_os_error(code),
            None => io::Error::new(error.kind(), error.to_string()),
        };
        match error.kind() {
            io::ErrorKind::TimedOut => Self::timeout(),
            io::ErrorKind::UnexpectedEof => {
                Self::new(ErrorKind::Truncated, "the connection closed before the reply ended")
            }
            _ => Self::new(ErrorKind::Unreachable, error),
        }
        .with_source(copy)
    }
}

fn tls_failure(cause: &rustls::Error) -> Error {
    use AlertDescription::*;
    use rustls::Error::{AlertReceived, InvalidCertificate, InvalidMessage as Garbled};
    if let InvalidCertificate(CertificateError::Other(other)) = cause
        && let Some(our_own) = other.0.downcast_ref::<Error>()
    {
        return our_own.clone();
    }
    let meaning = match cause {
        InvalidCertificate(_) => return Error::untrusted(certificate_fault(cause)),
        AlertReceived(CertificateRequired) => "the server wants a client certificate",
        AlertReceived(BadCertificate | UnsupportedCertificate | CertificateUnknown | UnknownCA) => {
            "the server does not accept the client certificate, or wants one"
        }
        AlertReceived(HandshakeFailure | InsufficientSecurity) => {
            "the server's key or ciphers are of a kind that this client lacks (such as DSA, Ed448 \
             or CBC), or it wants a client certificate"
        }
        AlertReceived(ProtocolVersion) => "the server has neither TLS 1.2 nor 1.3",
        Garbled(InvalidMessage::InvalidContentType) => "the server's answer is not TLS",
        _ => return Error::new(ErrorKind::Tls, format_args!("TLS failed: {cause}")),
    };
    let error = Error::new(ErrorKind::Tls, format_args!("TLS failed: {meaning}; {cause}"));
    #[cfg(feature = "scorpion")]
    let error = {
        let mut error = error;
        error.details.needs_identity = *cause == AlertReceived(CertificateRequired);
        error
    };
    error
}

/// Why the roots do not vouch for a certificate.
pub(crate) fn certificate_fault(cause: &rustls::Error) -> String {
    let rustls::Error::InvalidCertificate(cause) = cause else { return cause.to_string() };
    let meaning = match cause {
        CertificateError::UnknownIssuer => "it is self-signed, or its issuer is not a known root",
        CertificateError::BadSignature => "its signature is wrong, or was made with too weak a key",
        CertificateError::BadEncoding => "it is malformed",
        CertificateError::UnsupportedSignatureAlgorithmContext { .. }
        | CertificateError::UnsupportedSignatureAlgorithmForPublicKeyContext { .. } => {
            "it is signed with an algorithm that is not supported, such as P-521 or Ed448"
        }
        CertificateError::Other(other) => match other.0.downcast_ref() {
            Some(webpki::Error::CaUsedAsEndEntity) => {
                "it is marked as an authority, as most self-signed ones are"
            }
            Some(webpki::Error::UnsupportedCertVersion) => "it is older than X.509 version 3",
            Some(webpki::Error::UnsupportedCriticalExtension) => {
                "it has a critical extension that is unknown"
            }
            _ => return cause.to_string(),
        },
        _ => return cause.to_string(),
    };
    meaning.into()
}
