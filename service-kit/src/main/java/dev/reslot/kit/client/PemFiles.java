package dev.reslot.kit.client;

import static java.util.concurrent.TimeUnit.MINUTES;

import dev.reslot.core.control.InvalidInputException;
import dev.reslot.kit.rpc.Threads;
import io.grpc.util.AdvancedTlsX509KeyManager;
import io.grpc.util.CertificateUtils;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import javax.net.ssl.KeyManager;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** Reads TLS files. Errors name the flag and the file, and never quote its contents. */
public final class PemFiles {
  private PemFiles() {}

  /** A certificate and its key, read again every minute so that renewal needs no restart. */
  static KeyManager identity(Path certificate, Path key) {
    X509Certificate leaf = certificates(certificate, "--tls-cert")[0];
    try (InputStream content = Files.newInputStream(key)) {
      if (!belongTogether(leaf, CertificateUtils.getPrivateKey(content))) {
        throw new InvalidInputException(
            "--tls-key", key + " is not the key of " + certificate + ".");
      }
      var identity = new AdvancedTlsX509KeyManager();
      var unused =
          identity.updateIdentityCredentials(
              certificate.toFile(), key.toFile(), 1, MINUTES, Threads.CLOCK);
      return identity;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException unusable) {
      throw new InvalidInputException(
          "--tls-key",
          "cannot read an unencrypted PKCS #8 key (BEGIN PRIVATE KEY) from "
              + key
              + ". `openssl pkcs8 -topk8 -nocrypt` converts other forms.");
    }
  }

  private static boolean belongTogether(X509Certificate certificate, PrivateKey key)
      throws GeneralSecurityException {
    if (!key.getAlgorithm().equals(certificate.getPublicKey().getAlgorithm())) {
      return false;
    }
    var signature =
        Signature.getInstance(
            key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    return signature.verify(signed);
  }

  /** Trusts whatever the certificates in a file have signed. */
  public static TrustManager[] authorities(Path file, String flag) {
    try {
      var store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (X509Certificate authority : certificates(file, flag)) {
        store.setCertificateEntry("authority " + store.size(), authority);
      }
      var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(store);
      return factory.getTrustManagers();
    } catch (IOException | GeneralSecurityException unusable) {
      throw noCertificate(file, flag);
    }
  }

  private static X509Certificate[] certificates(Path file, String flag) {
    try (InputStream content = Files.newInputStream(file)) {
      X509Certificate[] certificates = CertificateUtils.getX509Certificates(content);
      if (certificates.length == 0) {
        throw noCertificate(file, flag);
      }
      return certificates;
    } catch (IOException | GeneralSecurityException unusable) {
      throw noCertificate(file, flag);
    }
  }

  private static InvalidInputException noCertificate(Path file, String flag) {
    return new InvalidInputException(flag, "cannot read a PEM certificate from " + file + ".");
  }
}
