// Sizes, alignments and offsets follow the System V ABI.
// RUN: %verify %s

#define LAYOUT(T, Size, Align) \
  _Static_assert(sizeof(T) == Size && _Alignof(T) == Align, #T)
#define OFFSET(T, Field, Bytes) \
  _Static_assert(__builtin_offsetof(T, Field) == Bytes, #Field)
#define PACKED __attribute__((packed))
#define ALIGNED(N) __attribute__((aligned(N)))

LAYOUT(long double, 16, 16);
LAYOUT(unsigned __int128, 16, 16);
LAYOUT(float _Complex, 8, 4);
LAYOUT(_BitInt(17), 4, 4);
LAYOUT(_BitInt(129), 24, 8);
LAYOUT(__builtin_va_list, 24, 8);
LAYOUT(_Atomic(struct { char c[3]; }), 4, 4);
LAYOUT(struct {}, 0, 1);

struct Padded { char a; double b; short c; };
LAYOUT(struct Padded, 24, 8);
OFFSET(struct Padded, c, 16);

// A bit-field stays within one unit of its type.
struct Straddle { char a; int b : 25; char c; };
LAYOUT(struct Straddle, 12, 4);
OFFSET(struct Straddle, c, 8);
struct Unnamed { char a; long : 3; char b; };
LAYOUT(struct Unnamed, 3, 1);
struct PACKED ZeroWidth { char a; int : 0; char b; };
LAYOUT(struct ZeroWidth, 5, 1);
struct PACKED PackedBits { char a : 7; int b : 30; };
LAYOUT(struct PackedBits, 5, 1);
struct AlignedBits { char a; int b : 3 ALIGNED(8); };
LAYOUT(struct AlignedBits, 16, 8);
union Bits { int a : 9; char b; };
LAYOUT(union Bits, 4, 4);

struct OneField { char a; int b PACKED; short c; };
LAYOUT(struct OneField, 8, 2);
struct PACKED Realigned { char a; int b ALIGNED(2); };
LAYOUT(struct Realigned, 6, 2);
struct Largest { char a; } __attribute__((aligned));
LAYOUT(struct Largest, 16, 16);

// Only a typedef or a variable can lower an alignment.
typedef long Loose ALIGNED(2);
struct Lowered { char a; Loose b; long c ALIGNED(1); };
OFFSET(struct Lowered, b, 2);
OFFSET(struct Lowered, c, 16);
typedef char Line[64] ALIGNED(32);
LAYOUT(const Line, 64, 32);

#pragma pack(push, 2)
struct Pragma { char a; long b ALIGNED(8); int c : 20, d : 20; };
#pragma pack(pop)
LAYOUT(struct Pragma, 16, 2);

struct Flexible { char a; long rest[]; };
LAYOUT(struct Flexible, 8, 8);
struct Anonymous { char a; union { short b; struct { char c; int d; }; }; };
OFFSET(struct Anonymous, d, 8);

typedef unsigned Byte __attribute__((mode(QI)));
typedef int Word __attribute__((__mode__(__word__)));
typedef _Complex float Wide __attribute__((mode(TC)));
typedef short Three __attribute__((vector_size(6)));
LAYOUT(Byte, 1, 1);
LAYOUT(Word, 8, 8);
LAYOUT(Wide, 32, 16);
LAYOUT(Three, 8, 8);

#define IS(T, E) _Static_assert(_Generic(E, T: 1, default: 0), #E)
enum Plain { P };
enum Negative { N = -1 };
enum PACKED Small { S = 200 };
enum PACKED SmallSigned { SS = -1, ST = 200 };
enum Mixed { M = 1, Big = 0x100000000 };
enum High { H = 0x80000000, AfterHigh };
enum Fixed : short { F };
enum Moded { Only } __attribute__((mode(HI)));
IS(unsigned, (enum Plain)0);
IS(int, P);
IS(int, (enum Negative)0);
IS(unsigned char, (enum Small)0);
IS(short, (enum SmallSigned)0);
IS(int, M);
IS(unsigned long, Big);
IS(unsigned, AfterHigh);
IS(short, F);
LAYOUT(enum Moded, 2, 2);

// Each declaration adds to what is known.
extern int (*table[])[3];
extern int (*table[2])[];
_Static_assert(sizeof table + sizeof *table[0] == 28, "composite type");
