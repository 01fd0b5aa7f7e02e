// The bundled containers and streams.
// RUN: %run %s
#include <algorithm>
#include <cassert>
#include <cstdlib>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>
using namespace std;

mk_vector(int);
mk_vector(string);
mk_vector(int);
mk_vector(vector<int>);

int main() {
  vector<int> numbers(2);
  for (int i = 1; i <= 5; ++i)
    numbers.push_back(numbers.back() + i);
  numbers.erase(numbers.begin(), numbers.begin() + 3);
  vector<vector<int> > rows(2, numbers);
  rows[1][0] = 9;
  cout << rows[0].front() << ' ' << rows[1].at(0) << ' ' << rows[1].size() << endl;
  // OUT: 3 9 4

  vector<string> words;
  string word = "ab";
  words.push_back(word + 'c');
  words.push_back("x" + word);
  words.push_back(words[0]);
  word += word;
  ostringstream out;
  for (vector<string>::iterator w = words.begin(); w != words.end(); ++w)
    out << *w << ",";
  assert(word == "abab");
  printf("%s %s\n", out.str().c_str(), word.c_str()); // OUT: abc,xab,abc, abab

  ostringstream over("name"), after(word, ios_base::ate);
  over << 1;
  after << 2;
  cout << over.str() << " " << after.str() << endl; // OUT: 1ame abab2

  numbers.insert(numbers.begin() + 1, numbers.back());
  numbers.resize(9, numbers[0]);
  cout << numbers[1] << " " << numbers[2] << " " << numbers[8] << endl; // OUT: 15 6 3

  word.append("c").append(string(2, 'd'));
  cout << word.substr(3) << " " << word.find("ab", 1) << " "
       << (word.find('z') == string::npos) << ("b" > word) << (word <= "a") << endl;
  // OUT: bcdd 2 110
}
