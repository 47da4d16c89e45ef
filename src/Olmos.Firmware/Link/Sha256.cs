using System;

namespace Olmos.Firmware.Link;

/// <summary>SHA-256 (FIPS 180-4) and its HMAC (RFC 2104). The boards' stock firmware has neither in common.</summary>
internal static class Sha256
{
    private const int BlockBytes = 64;

    private static readonly uint[] RoundConstants =
    {
        0x428a2f98,
        0x71374491,
        0xb5c0fbcf,
        0xe9b5dba5,
        0x3956c25b,
        0x59f111f1,
        0x923f82a4,
        0xab1c5ed5,
        0xd807aa98,
        0x12835b01,
        0x243185be,
        0x550c7dc3,
        0x72be5d74,
        0x80deb1fe,
        0x9bdc06a7,
        0xc19bf174,
        0xe49b69c1,
        0xefbe4786,
        0x0fc19dc6,
        0x240ca1cc,
        0x2de92c6f,
        0x4a7484aa,
        0x5cb0a9dc,
        0x76f988da,
        0x983e5152,
        0xa831c66d,
        0xb00327c8,
        0xbf597fc7,
        0xc6e00bf3,
        0xd5a79147,
        0x06ca6351,
        0x14292967,
        0x27b70a85,
        0x2e1b2138,
        0x4d2c6dfc,
        0x53380d13,
        0x650a7354,
        0x766a0abb,
        0x81c2c92e,
        0x92722c85,
        0xa2bfe8a1,
        0xa81a664b,
        0xc24b8b70,
        0xc76c51a3,
        0xd192e819,
        0xd6990624,
        0xf40e3585,
        0x106aa070,
        0x19a4c116,
        0x1e376c08,
        0x2748774c,
        0x34b0bcb5,
        0x391c0cb3,
        0x4ed8aa4a,
        0x5b9cca4f,
        0x682e6ff3,
        0x748f82ee,
        0x78a5636f,
        0x84c87814,
        0x8cc70208,
        0x90befffa,
        0xa4506ceb,
        0xbef9a3f7,
        0xc67178f2,
    };

    /// <summary>For keys of up to 64 bytes.</summary>
    public static byte[] Hmac(byte[] key, byte[] message) => Of(Keyed(key, 0x5C, Of(Keyed(key, 0x36, message))));

    public static byte[] Of(byte[] message)
    {
        var padded = new byte[(message.Length + 8) / BlockBytes * BlockBytes + BlockBytes];
        Array.Copy(message, padded, message.Length);
        padded[message.Length] = 0x80;
        for (int i = 0; i < 4; i++)
        {
            padded[padded.Length - 1 - i] = (byte)((8 * message.Length) >> (8 * i));
        }

        uint[] state =
        {
            0x6a09e667,
            0xbb67ae85,
            0x3c6ef372,
            0xa54ff53a,
            0x510e527f,
            0x9b05688c,
            0x1f83d9ab,
            0x5be0cd19,
        };
        var schedule = new uint[RoundConstants.Length];
        for (int offset = 0; offset < padded.Length; offset += BlockBytes)
        {
            Expand(padded, offset, schedule);
            Compress(state, schedule);
        }

        var digest = new byte[32];
        for (int i = 0; i < digest.Length; i++)
        {
            digest[i] = (byte)(state[i / 4] >> (24 - 8 * (i % 4)));
        }

        return digest;
    }

    private static byte[] Keyed(byte[] key, int pad, byte[] message)
    {
        var bytes = new byte[BlockBytes + message.Length];
        for (int i = 0; i < BlockBytes; i++)
        {
            bytes[i] = (byte)(i < key.Length ? key[i] ^ pad : pad);
        }

        Array.Copy(message, 0, bytes, BlockBytes, message.Length);
        return bytes;
    }

    private static void Expand(byte[] bytes, int offset, uint[] w)
    {
        for (int i = 0; i < 16; i++, offset += 4)
        {
            w[i] =
                ((uint)bytes[offset] << 24)
                | ((uint)bytes[offset + 1] << 16)
                | ((uint)bytes[offset + 2] << 8)
                | bytes[offset + 3];
        }

        for (int i = 16; i < w.Length; i++)
        {
            uint x = w[i - 15],
                y = w[i - 2];
            w[i] =
                w[i - 16]
                + w[i - 7]
                + ((x >> 7 | x << 25) ^ (x >> 18 | x << 14) ^ (x >> 3))
                + ((y >> 17 | y << 15) ^ (y >> 19 | y << 13) ^ (y >> 10));
        }
    }

    private static void Compress(uint[] state, uint[] w)
    {
        uint[] k = RoundConstants;
        uint a = state[0],
            b = state[1],
            c = state[2],
            d = state[3],
            e = state[4],
            f = state[5],
            g = state[6],
            h = state[7];
        for (int i = 0; i < w.Length; i++)
        {
            uint first =
                h
                + ((e >> 6 | e << 26) ^ (e >> 11 | e << 21) ^ (e >> 25 | e << 7))
                + ((e & f) ^ (~e & g))
                + k[i]
                + w[i];
            uint second =
                ((a >> 2 | a << 30) ^ (a >> 13 | a << 19) ^ (a >> 22 | a << 10)) + ((a & b) ^ (a & c) ^ (b & c));
            h = g;
            g = f;
            f = e;
            e = d + first;
            d = c;
            c = b;
            b = a;
            a = first + second;
        }

        uint[] sums = { a, b, c, d, e, f, g, h };
        for (int i = 0; i < sums.Length; i++)
        {
            state[i] += sums[i];
        }
    }
}
